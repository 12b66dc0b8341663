using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using static System.FormattableString;

namespace EBayes.Targets;

/// <summary>The failure rate at a time.</summary>
internal sealed record HazardTarget(string Word, double At) : LifeTarget(Word, At)
{
    public override string Meaning => Invariant($"the hazard h({At})");

    public override double? Time => At;

    public override TargetFunction Of(Life life)
    {
        RequireFiniteTime();
        return new Function(this, life);
    }

    private sealed class Function : LifeFunction
    {
        private readonly double time;

        public Function(HazardTarget target, Life life) : base(target, life, Bounds.Of(Domain.Positive))
        {
            // At the lower edge S is 1, so the hazard is the limit of the density.
            SupportEdges edges = new(life);
            bool isAtStart = target.At == Support.Lower;
            time = (isAtStart ? edges.AtStart() : null) ?? target.At;
            if (Support.Contains(time))
                return;
            string word = life.Distribution.Word;
            Constant = 0;
            Undefined = time < Support.Lower || (isAtStart && edges.VanishesAtStart()) ? null
                : isAtStart ? Invariant($"{word} starts at {time}, where its hazard need not have a finite limit. Ask for a later time")
                : Invariant($"under {word} no unit outlives {Support.Upper}, so there is no hazard from then on");
        }

        public override FormLink LinkTo(Tail form) => form == Tail.Survival ? FormLink.Proportional : FormLink.Other;

        public override string WhyNotFinite(ReadOnlySpan<double> point) =>
            double.IsNegativeInfinity(Kernels.Get<Scalar>().LogSurvival(time, Lane.Vectors<Scalar>(point)).Value)
                ? "at the estimate no unit outlives this time, so there is no hazard then"
                : base.WhyNotFinite(point);

        protected override T Evaluate<T>(ReadOnlySpan<T> points) => T.Exp(LogValues(points));

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) => Kernels.Get<T>().LogHazard(time, points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => ExponentiateLog(point, jet);

        protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
        {
            if (Constant is null)
                Kernels.Get<Scalar>().LogHazardDerivatives(time, Lane.Vectors<Scalar>(point), Lane.Vectors<Scalar>(jet));
            jet[0] = LogValue(point);
        }

        protected override void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet) => DifferentiateLog(point, jet);
    }
}
