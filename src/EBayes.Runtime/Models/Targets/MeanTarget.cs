using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>The mean life. One that does not exist is infinite, or NaN where both tails are too heavy.</summary>
internal sealed record MeanTarget(string Word) : LifeTarget(Word, double.NaN)
{
    public override string Meaning => "the mean of the distribution";

    public override TargetFunction Of(Life life) => new Function(this, life);

    private sealed class Function(Target target, Life life) : LifeFunction(target, life, life.Range)
    {
        public override bool IsIntegral => true;

        public override string WhyNotFinite(ReadOnlySpan<double> point) =>
            NeverFailing(point) > 0 ? "some units never fail, so the mean life is infinite. Ask for a reliability, or a low quantile"
            : double.IsFinite(LogValue(point)) ? base.WhyNotFinite(point)
            : "the fitted distribution has no finite mean, since its tail is too heavy. Its quantiles exist: try quantile:0.5";

        protected override T Evaluate<T>(ReadOnlySpan<T> points) =>
            IsPositive ? T.Exp(EvaluateLog(points)) : Integrate(points, isLog: false);

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) =>
            IsPositive ? Integrate(points, isLog: true) : base.EvaluateLog(points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet)
        {
            if (NeverFailing(point) > 0)
                jet[0] = double.PositiveInfinity;
            else
                MeanJet.Write(Kernels, SupportAt(point), point, jet);
        }

        private T Integrate<T>(ReadOnlySpan<T> points, bool isLog) where T : struct, IReal<T>
        {
            DistributionKernel<T> kernel = Kernels.Get<T>();
            T endless = kernel.LogNeverFailing(points) > double.NegativeInfinity;
            return !T.Any(~endless) ? double.PositiveInfinity
                : T.Choose(endless, double.PositiveInfinity,
                    isLog ? MeanLife.Log(kernel, points, out _) : MeanLife.Signed(kernel, points, out _));
        }
    }
}
