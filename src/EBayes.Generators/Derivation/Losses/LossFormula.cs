using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>A declared loss over the symbols d and θ, whatever its author called them.</summary>
internal sealed class LossFormula
{
    public LossFormula(Declaration declaration)
    {
        Declaration = declaration;
        Estimate = Symbol("d");
        Theta = Symbol("θ");
        Plain = declaration.Body
            .Substitute(new Dictionary<Expr, Expr>
            {
                [new Variable(declaration.Arguments[0].Name)] = Estimate,
                [new Variable(declaration.Arguments[1].Name)] = Theta,
            })
            .Rewrite(WithoutNeedlessAbs);
        Value = ExponentialRemainders.Gather(Plain, Estimate);
        Slope = Differentiator.Differentiate(Value, Estimate).Factor();
    }

    public Declaration Declaration { get; }

    public Variable Estimate { get; }

    public Variable Theta { get; }

    /// <summary>The loss as it was written.</summary>
    public Expr Plain { get; }

    /// <summary>The loss in a form that does not cancel near d = θ.</summary>
    public Expr Value { get; }

    /// <summary>∂L/∂d, likewise.</summary>
    public Expr Slope { get; }

    /// <summary>A variable that is none of the loss's constants.</summary>
    public Variable Symbol(string name) =>
        Declaration.Parameters().Any(constant => constant.Name == name) ? Symbol(name + "'") : new Variable(name);

    public Trial At(Trial constants, double estimate, double theta) => constants.With(Estimate, estimate).With(Theta, theta);

    private static Expr WithoutNeedlessAbs(Expr part) =>
        part is Power { Base: Call { Function: Function.Abs } abs, Exponent: Constant even } && even.Value % 2 == 0
            ? Expr.Pow(abs.Argument, even)
            : part;
}
