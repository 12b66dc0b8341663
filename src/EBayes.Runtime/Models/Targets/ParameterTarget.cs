using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>One of the model's own parameters.</summary>
internal sealed record ParameterTarget(string Word, int Index) : Target(Word)
{
    public override int Parameter => Index;

    /// <summary>A target for each of a model's unknowns.</summary>
    public static Target[] All(Model model) =>
        Array.ConvertAll(model.Unknowns, Target (i) => new ParameterTarget(model.Parameters[i].Name, i));

    public override TargetFunction Bind(Model model) => double.IsNaN(model.Known[Index])
        ? new Function(this, model)
        : throw new EBayesException($"{Word} is known, so it cannot be a target.");

    private sealed class Function(Target target, Model model) : TargetFunction(target, model.Layout, model.Domains[target.Parameter])
    {
        protected override T Evaluate<T>(ReadOnlySpan<T> point) => point[Target.Parameter];

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) =>
            (jet[0], jet[DerivativeLayout.First(Target.Parameter)]) = (point[Target.Parameter], 1);
    }
}
