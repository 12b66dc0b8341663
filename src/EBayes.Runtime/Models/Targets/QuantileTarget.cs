using EBayes.Arithmetic;
using EBayes.Likelihoods;
using EBayes.Models;
using static System.FormattableString;

namespace EBayes.Targets;

/// <summary>The time by which a share of the units has failed.</summary>
internal sealed record QuantileTarget(string Word, double At) : LifeTarget(Word, At)
{
    public override string Meaning => Invariant($"the x at which F(x) = {At}");

    public override TargetFunction Of(Life life) => At is > 0 and < 1
        ? new Function(this, life)
        : throw new EBayesException($"{Word} needs a probability between 0 and 1; the B10 life is quantile:0.1.");

    private sealed class Function(QuantileTarget target, Life life) : LifeFunction(target, life, life.Support)
    {
        private readonly double cumulativeHazard = -Scalar.Log1P(-target.At).Value;
        private string? beyond;

        public override bool CanBeInfinite => IsImproper;

        public override string WhyNotFinite(ReadOnlySpan<double> point) => IsImproper && target.At >= 1 - NeverFailing(point)
            ? beyond ??= Invariant(
                $"some units never fail, and at the estimate the share that do is less than {target.At}. Ask for a lower quantile")
            : base.WhyNotFinite(point);

        protected override T Evaluate<T>(ReadOnlySpan<T> points) => Kernels.Get<T>().Quantile(cumulativeHazard, points);

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) =>
            IsPositive ? Kernels.Get<T>().LogQuantile(cumulativeHazard, points) : base.EvaluateLog(points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) =>
            QuantileJet.Write(Kernels.Get<Scalar>(), SupportAt(point), cumulativeHazard, point, jet);
    }
}
