using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Targets;

/// <summary>Replaces a target's calls to its distribution by readings, and makes the formula stable in those.</summary>
/// <remarks>With S = e^−H and F = 1 − e^−H, a formula keeps its digits in both tails whatever the distribution.</remarks>
internal sealed class TargetDeriver
{
    private readonly Declaration declaration;
    private readonly List<Reading> readings = [];
    private Assumptions known;

    private TargetDeriver(Declaration declaration)
    {
        this.declaration = declaration;
        known = declaration.Arguments.Aggregate(new Assumptions(), (facts, each) => facts.With(new Variable(each.Name), each.Range));
        readings.AddRange(
            from argument in declaration.Arguments
            where argument.IsParameter
            select new Reading(ReadingKind.Parameter, new(argument.Name), null));
    }

    public static TargetDerivation Derive(Declaration declaration)
    {
        TargetDeriver deriver = new(declaration);
        Expr plain = declaration.Body.Rewrite(part => part is Call call ? deriver.Read(call) : part);
        Stabiliser stabiliser = new(deriver.known);
        Expr value = stabiliser.Stabilise(plain);
        bool mayBePositive = deriver.known.Range(value).Upper > 0;
        return new(declaration, [.. deriver.readings], value, mayBePositive ? stabiliser.LogOfStable(value) : null);
    }

    private Expr Read(Call call) => call.Function switch
    {
        Function.LifeSurvival => Survival(call.Argument),
        Function.LifeCdf => 1 - Survival(call.Argument),
        Function.LifePdf => Take(ReadingKind.Density, "density", call.Argument),
        Function.LifeHazard => Take(ReadingKind.Hazard, "hazard", call.Argument),
        Function.LifeQuantile => Take(ReadingKind.Quantile, "quantile", -Log(1 - call.Argument)),
        Function.LifeMean => Take(ReadingKind.Mean, "mean", null),
        _ => call,
    };

    private Expr Survival(Expr time) => Exp(-Take(ReadingKind.CumulativeHazard, "H", time));

    /// <summary>The variable of a reading, which is added unless an earlier one is the same.</summary>
    private Variable Take(ReadingKind kind, string stem, Expr? argument)
    {
        argument = argument is null ? null : new Stabiliser(known).Stabilise(argument);
        if (readings.Find(each => each.Kind == kind && each.Argument == argument) is { } earlier)
            return earlier.Variable;

        Variable variable = Enumerable.Range(1, int.MaxValue - 1).Select(i => new Variable(FormattableString.Invariant($"{stem}{i}")))
            .First(free => readings.All(each => each.Variable != free) && declaration.Arguments.All(each => each.Name != free.Name));
        if (kind < ReadingKind.Quantile)
            known = known.With(variable, Interval.Positive);
        readings.Add(new(kind, variable, argument));
        return variable;
    }
}
