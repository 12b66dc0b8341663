using EBayes.Compiled;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Runtime.Tests.Seams;

/// <summary>
/// A kind of target that the runtime has never seen: p = θ / (1 + θ) for the model's last parameter. For two groups, that is the
/// chance that a unit of the first outlasts one of the second. As a variance it is p · (1 − p), which is not monotone in θ.
/// </summary>
internal sealed record LogisticTarget(bool AsVariance = false) : Target("logistic")
{
    public override TargetFunction Bind(Model model) => new Function(this, model);

    private sealed class Function(LogisticTarget target, Model model) : TargetFunction(target, model.Layout, new(0, 1))
    {
        protected override T Evaluate<T>(ReadOnlySpan<T> points)
        {
            T p = points[^1] / (1 + points[^1]);
            return target.AsVariance ? p * (1 - p) : p;
        }

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet)
        {
            double q = 1 / (1 + point[^1]), p = 1 - q;
            jet[DerivativeLayout.First(point.Length - 1)] = 1;
            Jet.Compose(Layout, jet, p, q * q, -2 * q * q * q);
            if (target.AsVariance)
                Jet.Compose(Layout, jet, p * q, q - p, -2);
        }
    }
}
