using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using static System.FormattableString;

namespace EBayes.Targets;

/// <summary>The chance of outliving a time.</summary>
internal sealed record ReliabilityTarget(string Word, double At) : LifeTarget(Word, At)
{
    public override string Meaning => Invariant($"S({At})");

    public override double? Time => At;

    public override TargetFunction Of(Life life)
    {
        RequireFiniteTime();
        return new Function(this, life);
    }

    private sealed class Function : LifeFunction
    {
        private readonly double time;

        public Function(ReliabilityTarget target, Life life) : base(target, life, Bounds.Of(Domain.UnitInterval)) =>
            (time, Constant) = (target.At, Support.Contains(target.At) ? null : target.At <= Support.Lower ? 1 : 0);

        public override FormLink LinkTo(Tail form) => form == Tail.Survival ? FormLink.Decay : FormLink.Saturation;

        protected override T Evaluate<T>(ReadOnlySpan<T> points) => T.Exp(LogValues(points));

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) => Kernels.Get<T>().LogSurvival(time, points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => ExponentiateLog(point, jet);

        protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
        {
            double log = LogValue(point);
            if (Constant is null)
                SurvivalJet.Write(Kernels.Get<Scalar>(), time, -log, point, jet);
            jet[0] = log;
        }

        /// <summary>The logit ln S − ln F resolves a reliability that rounds to 1.</summary>
        protected override void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet)
        {
            DifferentiateLog(point, jet);
            if (Constant is null)
                Kernels.Add(Term.Cdf, 2, time, -1, point, jet);
        }
    }
}
