using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Distributions;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.MaximumLikelihood;

/// <summary>Bounds the rounding error of a log-likelihood far toward a boundary, where huge terms cancel.</summary>
/// <remarks>
/// The error there need not scatter: once a parameter is so small that p − 1 rounds to −1, the value is smooth and wrong. So the
/// formulas are run with error bounds at the extreme exact and censored times, and every unit is taken to fare as badly.
/// </remarks>
internal sealed class RoundingBound(Model model)
{
    /// <summary>The error beyond which a log-likelihood is compared with no other.</summary>
    private const double Tolerable = 1e-3;

    private CheckedFormulas? formulas;
    private Confined? confined;

    /// <summary>The bound at a point; 0 where the units share no distribution.</summary>
    public double At(ScreenedData sample, ReadOnlySpan<double> point) => !model.HasCommonLife ? 0
        : Of(Term.Density, sample, point) + Of(Term.Survival, sample, point) + Of(Term.Cdf, sample, point);

    public bool IsLost(ScreenedData sample, ReadOnlySpan<double> point) => !(At(sample, point) < Tolerable);

    /// <summary>The log-likelihood, with no value wherever it is lost.</summary>
    public Objective Confine(LikelihoodObjective objective) => confined = confined?.Inner == objective ? confined : new(this, objective);

    private double Of(Term term, ScreenedData sample, ReadOnlySpan<double> point)
    {
        WeightedTimes times = sample[term];
        if (times.Count == 0)
            return 0;
        (double least, double most) = times.Extremes();
        return times.Units * Math.Max(Log(term, least, point).Error, Log(term, most, point).Error);
    }

    private Tracked Log(Term term, double time, ReadOnlySpan<double> point)
    {
        formulas ??= new(model.Distribution);
        Tail tail = term == Term.Survival ? Tail.Survival : Tail.Cdf;
        return term == Term.Density ? formulas.LogDensity(time, point)
            : model.Distribution.MayCancel == Cancellation.None ? formulas.Formula(tail, time, point)
            : formulas.LogTail(tail, time, point);
    }

    private sealed class Confined(RoundingBound bound, LikelihoodObjective inner) : Objective
    {
        public LikelihoodObjective Inner => inner;

        public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
        {
            inner.Evaluate(parameters, jet);
            if (bound.IsLost(inner.Likelihood.Data, parameters))
                jet[0] = double.NaN;
        }

        public override void Improve(Span<double> parameters) => inner.Improve(parameters);
    }
}
