using EBayes.Compiled;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>A weighted sum of a model's parameters, as a named coefficient is of those of orthogonal columns.</summary>
internal sealed record LinearTarget(string Word, (int Index, double Weight)[] Terms) : Target(Word)
{
    public override TargetFunction Bind(Model model) => new Function(this, model);

    private sealed class Function(LinearTarget target, Model model) : TargetFunction(target, model.Layout, Bounds.Line)
    {
        protected override T Evaluate<T>(ReadOnlySpan<T> points)
        {
            T sum = 0;
            foreach ((int index, double weight) in target.Terms)
                sum += weight * points[index];
            return sum;
        }

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet)
        {
            jet[0] = Value(point);
            foreach ((int index, double weight) in target.Terms)
                jet[DerivativeLayout.First(index)] = weight;
        }
    }
}
