using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>A distribution's variables, and what its declaration says about their values.</summary>
internal sealed class Family
{
    public Family(Declaration declaration)
    {
        Declaration = declaration;
        Argument observation = declaration.Arguments[0];
        X = new(observation.Name);
        Parameters = [.. declaration.Parameters().Select(parameter => new Variable(parameter.Name))];
        Above = Parameters.FindIndex(parameter => parameter.Name == observation.Above);
        Below = Parameters.FindIndex(parameter => parameter.Name == observation.Below);
        CumulativeHazard = Fresh("H");

        Known = declaration.Assumptions().With(CumulativeHazard, Interval.Positive);
        Stabiliser = new(Known);
        Rounding = new(Known, X);
        Singularities = new(Known, CanVanish);
    }

    public Declaration Declaration { get; }

    /// <summary>The declared formula, with its limit wherever it would read 0 / 0.</summary>
    public Expr Formula => field ??= Singularities.Remove(Declaration.Body);

    /// <summary>The observation.</summary>
    public Variable X { get; }

    public List<Variable> Parameters { get; }

    /// <summary>The index of the parameter that bounds the observation below, or −1.</summary>
    public int Above { get; }

    /// <summary>The index of the parameter that bounds the observation above, or −1.</summary>
    public int Below { get; }

    /// <summary>The argument of the quantile.</summary>
    public Variable CumulativeHazard { get; }

    /// <summary>The limit of S, where a share of the units never fails; otherwise null.</summary>
    public Expr? NeverFailing { get; init; }

    public Assumptions Known { get; }

    public Stabiliser Stabiliser { get; }

    public RoundingAnalysis Rounding { get; }

    public Singularities Singularities { get; }

    public bool IsCount => Declaration.Role == Role.Pmf;

    public bool IsBound(int parameter) => parameter == Above || parameter == Below;

    public bool IsCovariate(int parameter) => Declaration.Arguments[1 + parameter].IsCovariate;

    /// <summary>Whether a sufficient statistic may be sought for a parameter.</summary>
    public bool MayHaveForm(int parameter) =>
        !IsBound(parameter) && Declaration.Arguments[1 + parameter] is { IsCovariate: false, Between: null };

    /// <summary>A variable that is none of the declared ones.</summary>
    public Variable Fresh(string name) => Declaration.Arguments.Any(argument => argument.Name == name) ? Fresh(name + "_") : new(name);

    /// <summary>The logarithm of the derivative in x of a stable formula that rises.</summary>
    public Expr LogSlope(Expr rising) => Stabiliser.LogOfStable(Differentiator.Differentiate(rising, X).Rewrite(part => part switch
    {
        // These stand-ins suit a derivative that is final, but this one has its logarithm taken and is differentiated again.
        Call { Function: Function.CappedExp } capped => Expr.Exp(capped.Argument),
        Call { Function: Function.LogGammaPDerivative, Arguments: [var a, var x, Constant { Value: 0 }, _] } =>
            Composites.GammaDensity(a, x) * Expr.Exp(-Expr.Apply(Function.LogGammaP, a, x)),
        Call { Function: Function.LogGammaQDerivative, Arguments: [var a, var x, Constant { Value: 0 }, _] } =>
            -Composites.GammaDensity(a, x) * Expr.Exp(-Expr.Apply(Function.LogGammaQ, a, x)),
        _ => part,
    }));

    /// <summary>The formula as a paper would print it.</summary>
    public Expr Show(Expr formula) => formula.ForReading(Known);

    /// <summary>Of equal formulas, the one with the fewest calls, and then the fewest operations.</summary>
    public static Expr Cheapest(params Expr[] formulas) =>
        formulas.OrderBy(formula => formula.Parts().Sum(part => part is Call ? 10 : part.Operands.Count)).First();

    private bool CanVanish(Expr factor) => factor is not Constant && factor.Variables().All(Parameters.Contains)
        && (Known.Sign(factor) == 0 || (factor is Variable { Name: var name } && Declaration.Arguments.Any(each => each.Name == name
            && (each.Domain == Domain.NonNegative || each.Between is { Lower: 0 } or { Upper: 0 }))));
}
