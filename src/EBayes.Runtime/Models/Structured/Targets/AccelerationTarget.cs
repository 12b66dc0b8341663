using EBayes.Compiled;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>An acceleration factor: a life at one condition, divided by that life at another.</summary>
internal sealed record AccelerationTarget(string Word, Target Base, Target Raised) : Target(Word)
{
    public override TargetFunction Bind(Model model) => new Function(this, model, Base.Bind(model), Raised.Bind(model));

    private sealed class Function(Target target, Model model, TargetFunction top, TargetFunction bottom)
        : TargetFunction(target, model.Layout, Bounds.Of(Domain.Positive))
    {
        private double[]? other;

        public override string WhyNotFinite(ReadOnlySpan<double> point) =>
            (double.IsFinite(top.Value(point)) ? bottom : top).WhyNotFinite(point);

        protected override T Evaluate<T>(ReadOnlySpan<T> points) => T.Exp(EvaluateLog(points));

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) => top.LogValues(points) - bottom.LogValues(points);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => ExponentiateLog(point, jet);

        protected override void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet) => DifferentiateLog(point, jet);

        protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
        {
            top.LogDerivatives(point, jet);
            bottom.LogDerivatives(point, other ??= new double[jet.Length]);
            Jet.Add(jet, -1, other);
        }
    }
}
