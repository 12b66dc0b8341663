using EBayes.Compiled;
using EBayes.Models;
using EBayes.Sampling;

namespace EBayes.OneSample;

/// <summary>Independent units that all follow one distribution.</summary>
/// <param name="distribution">The distribution.</param>
/// <param name="known">A value for each of its parameters, NaN where it is unknown.</param>
/// <param name="asPublished">Whether to use F for a unit still running.</param>
internal sealed class OneSampleModel(DistributionModel distribution, double[] known, bool asPublished = false)
    : Model(new(distribution, known), distribution.Parameters, known)
{
    public override bool HasCommonLife => true;

    public override (int Lower, int Upper) Edges => (IfUnknown(Distribution.Support.Above), IfUnknown(Distribution.Support.Below));

    /// <summary>A form's g holds only inside the support, so it is of no use where that is unknown.</summary>
    public override IReadOnlyList<ExponentialForm> Forms => Edges is (-1, -1) ? Distribution.Forms : [];

    /// <summary>With ln g = slope · y, the log-likelihood is concave in ln m and the slope under any censoring.</summary>
    public override bool IsConcave =>
        Forms.Any(form => Unknowns.Contains(form.Parameter) && Unknowns.All(i => i == form.Parameter || i == form.SlopeParameter));

    public override bool IsAsPublished => asPublished;

    public override Likelihood CreateLikelihood(Workload workload) => new OneSampleLikelihood(this, workload);

    public override Sampler CreateSampler() => new PlanSampler(Distribution);

    public override Resampler CreateResampler() => new OneSampleResampler(this);

    public override string? FaultAt(ReadOnlySpan<double> point) => Distribution.FaultAt(point);

    public override void Validate()
    {
        base.Validate();
        if (asPublished && !Forms.Any(form => form.Tail == Tail.Cdf))
        {
            throw new EBayesException(
                $"the likelihood as-published applies only where F = exp(-theta g(x)), and {Word} has no such form. "
                + "Use the exact likelihood.");
        }
    }

    private int IfUnknown(int parameter) => parameter >= 0 && double.IsNaN(Known[parameter]) ? parameter : -1;
}
