using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation;

/// <summary>The structure θ^Power · (1 − θ)^ComplementPower, times a factor that is free of θ.</summary>
internal sealed record BetaForm(Expr Power, Expr ComplementPower)
{
    /// <summary>The form of a density, from its simplified logarithm; null if it has none.</summary>
    public static BetaForm? Find(Expr log, Variable theta)
    {
        (Variable own, Variable complement) = (new("ln θ"), new("ln(1 − θ)"));
        Expr linear = log.Substitute(new Dictionary<Expr, Expr> { [Expr.Log(theta)] = own, [Expr.Log(1 - theta)] = complement });
        BetaForm form = new(Differentiator.Differentiate(linear, own), Differentiator.Differentiate(linear, complement));
        return linear.Contains(theta) || new Sum([form.Power, form.ComplementPower]).Variables().Intersect([own, complement]).Any()
            ? null
            : form;
    }
}
