using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Priors;

/// <summary>ln(likelihood · prior), less a constant, for every Bayesian method. The unknowns are independent under the prior.</summary>
internal sealed class LogPosterior
{
    private readonly double[] point, sums;

    /// <param name="model">The model.</param>
    /// <param name="priors">A prior, or none, for each of its parameters.</param>
    /// <param name="room">Ranges narrower than the domains, outside which the posterior is 0; or null.</param>
    public LogPosterior(Model model, Prior?[] priors, Bounds[]? room = null)
    {
        (point, sums, Bounds) = ([.. model.Known], new double[model.Layout.Length(1)], [.. room ?? model.Domains]);
        Priors = new MarginalPrior[model.Unknowns.Length];
        for (int a = 0; a < Priors.Length; a++)
        {
            int i = model.Unknowns[a];
            Priors[a] = new(i, Bounds[i], priors[i]);
            Bounds[i] = Priors[a].Bounds;
        }
    }

    /// <summary>The prior of each unknown.</summary>
    public MarginalPrior[] Priors { get; }

    /// <summary>Each parameter's domain, narrowed to its prior's support. These bounds set the unconstrained coordinates.</summary>
    public Bounds[] Bounds { get; }

    /// <summary>The likelihood of the sample in hand.</summary>
    public Likelihood Likelihood { get; set; } = null!;

    /// <summary>The log density of the parameters, at a point in each lane.</summary>
    public T Values<T>(ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        T value = Likelihood.Values(points);
        foreach (MarginalPrior prior in Priors)
            value += prior.LogDensity(points[prior.Parameter]);
        return value;
    }

    /// <summary>Writes the value with its first and second derivatives in the parameters.</summary>
    /// <param name="at">The point.</param>
    /// <param name="unconstrained">Whether to take the density of the unconstrained coordinates, not of the parameters.</param>
    /// <param name="jet">The jet to write.</param>
    public void Derivatives(ReadOnlySpan<double> at, bool unconstrained, Span<double> jet)
    {
        Likelihood.Derivatives(2, at, jet);
        foreach (MarginalPrior prior in Priors)
        {
            (int i, double value) = (prior.Parameter, at[prior.Parameter]);
            jet[0] += prior.LogDensity<Scalar>(value).Value + (unconstrained ? Math.Log(prior.Bounds.Jacobian(value)) : 0);
            jet[DerivativeLayout.First(i)] += prior.Slope<Scalar>(value).Value + (unconstrained ? prior.Bounds.LogJacobianSlope(value) : 0);
            jet[Likelihood.Layout.Second(i, i)] += prior.Curvature(value) + (unconstrained ? prior.Bounds.LogJacobianCurvature(value) : 0);
        }
    }

    /// <summary>Writes all the parameters at some unconstrained coordinates, and tells whether none has rounded onto a bound.</summary>
    public bool Place(ReadOnlySpan<double> free, Span<double> into)
    {
        bool inside = true;
        point.CopyTo(into);
        for (int a = 0; a < Priors.Length; a++)
            inside &= Priors[a].Bounds.Contains(into[Priors[a].Parameter] = Priors[a].Bounds.FromFree(free[a]));
        return inside;
    }

    /// <summary>The log density of the unconstrained coordinates, one for each unknown, and its gradient in them.</summary>
    /// <returns>NaN where an unknown rounds onto a bound.</returns>
    public double Gradient(ReadOnlySpan<double> free, Span<double> gradient)
    {
        if (!Place(free, point))
            return double.NaN;

        Likelihood.Derivatives(1, point, sums);
        for (int a = 0; a < Priors.Length; a++)
        {
            (MarginalPrior prior, double value) = (Priors[a], point[Priors[a].Parameter]);
            double slope = sums[DerivativeLayout.First(prior.Parameter)] + prior.Slope<Scalar>(value).Value;
            gradient[a] = (slope + prior.Bounds.LogJacobianSlope(value)) * prior.Bounds.Jacobian(value);
            sums[0] += prior.LogDensityOfFree(free[a]);
        }

        return sums[0];
    }
}
