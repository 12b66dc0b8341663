using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>The mean life. One that does not exist is infinite, or NaN where both tails are too heavy.</summary>
internal sealed record MeanTarget(string Word) : LifeTarget(Word, double.NaN)
{
    public override string Meaning => "the mean of the distribution";

    public override TargetFunction Of(Life life) => new Function(this, life);

    private sealed class Function(Target target, Life life) : LifeFunction(target, life, life.Support)
    {
        public override bool IsIntegral => true;

        public override string WhyNotFinite(ReadOnlySpan<double> point) => double.IsFinite(LogValue(point))
            ? base.WhyNotFinite(point)
            : "the fitted distribution has no finite mean, since its tail is too heavy. Its quantiles exist: try quantile:0.5";

        protected override T Evaluate<T>(ReadOnlySpan<T> points) =>
            IsPositive ? T.Exp(EvaluateLog(points)) : MeanLife.Signed(Kernels.Get<T>(), points, out _);

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) =>
            IsPositive ? MeanLife.Log(Kernels.Get<T>(), points, out _) : base.EvaluateLog(points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => MeanJet.Write(Kernels, Support, point, jet);
    }
}
