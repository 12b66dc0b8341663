using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>ln(likelihood · prior), whose maximum is the posterior mode. An unknown without a prior has a flat one.</summary>
internal sealed class PosteriorObjective : Objective
{
    private readonly Prior[] priors;
    private readonly PriorKernel<Scalar>?[] kernels;
    private readonly int[] unknowns;
    private readonly bool unconstrained;
    private readonly StartSearch search;
    private readonly double[] start;
    private Likelihood? likelihood;

    /// <param name="request">The unknowns and their priors.</param>
    /// <param name="unconstrained">Whether to take the density of the unconstrained coordinates, not of the declared parameters.</param>
    public PosteriorObjective(Request request, bool unconstrained)
    {
        this.unconstrained = unconstrained;
        unknowns = request.Unknowns();
        Bounds = Likelihoods.Bounds.OfPosterior(request);
        priors = new Prior[Bounds.Length];
        kernels = new PriorKernel<Scalar>?[Bounds.Length];
        search = new(request);
        start = new double[Bounds.Length];
        foreach (int i in unknowns)
        {
            if (request.Priors[i] is { } prior)
                (priors[i], kernels[i]) = (prior, prior.Model.Kernel<Scalar>());
        }
    }

    /// <summary>Each parameter's domain, narrowed to its prior's support.</summary>
    public Bounds[] Bounds { get; }

    /// <summary>Finds the mode for a sample, with a finder that was made for <see cref="Bounds"/>. The fit need not exist.</summary>
    public ModeStatus FindMode(Likelihood sample, MaximumLikelihoodFit fit, ModeFinder finder)
    {
        likelihood = sample;
        ModeStatus status = fit.Exists ? Climb(fit.Parameters, finder) : ModeStatus.NoStart;
        if (status == ModeStatus.Found)
            return status;
        search.Run(sample);
        for (int rank = 0; rank < search.Count && status != ModeStatus.Found; rank++)
            status = Climb(search[rank], finder);
        return status;
    }

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        likelihood!.Derivatives(2, parameters, jet);
        foreach (int i in unknowns)
        {
            double theta = parameters[i];
            ref double slope = ref jet[DerivativeLayout.First(i)];
            ref double curvature = ref jet[likelihood.Layout.Second(i, i)];
            if (kernels[i] is { } kernel)
            {
                jet[0] += kernel.LogDensity(theta, priors[i].Constants).Value;
                slope += kernel.Slope(theta, priors[i].Constants).Value;
                curvature += kernel.Curvature(theta, priors[i].Constants).Value;
            }

            if (unconstrained)
            {
                (double below, double above) = (theta - Bounds[i].Lower, Bounds[i].Upper - theta);
                jet[0] += Math.Log(Bounds[i].Jacobian(theta));
                slope += Bounds[i].LogJacobianSlope(theta);
                curvature -= 1 / (below * below) + 1 / (above * above);
            }
        }
    }

    private ModeStatus Climb(ReadOnlySpan<double> from, ModeFinder finder)
    {
        from.CopyTo(start);
        foreach (int i in unknowns)
            start[i] = Bounds[i].Contains(start[i]) ? start[i] : Bounds[i].FromFree(0);
        return finder.Maximise(this, start);
    }
}
