using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Targets;
using EBayes.Generators.Frontend;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>The functions of a unit's life as R spells them, and each target in terms of those.</summary>
/// <param name="LogSurvival">ln S at a time.</param>
/// <param name="LogDensity">ln f at a time.</param>
/// <param name="Hazard">The hazard at a time.</param>
/// <param name="Time">The time at a cumulative hazard.</param>
/// <param name="Parameter">The parameter with a declared name.</param>
internal sealed record RLife(
    Func<string, string> LogSurvival,
    Func<string, string> LogDensity,
    Func<string, string> Hazard,
    Func<string, string> Time,
    Func<string, string> Parameter)
{
    /// <summary>The mean, where it is no integral of the quantile.</summary>
    public string? OwnMean { get; init; }

    private string Mean => OwnMean ?? $"mean.life(function(H) {Time("H")})";

    public string Value(Target target) => target switch
    {
        ReliabilityTarget { At: var t } => $"exp({LogSurvival(RPrinter.Literal(t))})",
        HazardTarget { At: var t } => Hazard(RPrinter.Literal(t)),
        QuantileTarget { At: var p } => Time($"-log1p(-{RPrinter.Literal(p)})"),
        MeanTarget => Mean,
        OrderTarget order => MeanOf(order),
        FailuresTarget failures => $"sum(running$units * {Chances(failures)})",
        DeclaredTarget declared => Value(declared),
        _ => throw new EBayesException($"a script for R cannot express the target {target.Word}."),
    };

    /// <summary>The mean time of a ranked failure.</summary>
    private string MeanOf(OrderTarget order) =>
        $"ranked.mean(function(H) {Time($"H{Outlived(order)}")}, {RPrinter.Literal(order.Rank)}, {Units(order)})";

    /// <summary>The density of a ranked failure's time. The share of the units that outlive it has a beta distribution.</summary>
    public string Density(OrderTarget order, string time)
    {
        string rank = RPrinter.Literal(order.Rank);
        return $"stats::dbeta(exp({LogSurvival(time)}{Outlived(order)}), {Units(order)} - {rank} + 1, {rank}) *\n"
            + $"    exp({LogDensity(time)}{Outlived(order)})";
    }

    /// <summary>The chance that each row of running units has of failing within the horizon.</summary>
    public string Chances(FailuresTarget failures) =>
        $"-expm1({LogSurvival($"running$time + {RPrinter.Literal(failures.Horizon)}")} - {LogSurvival("running$time")})";

    private static string Units(OrderTarget order) => order.Units is { } units ? RPrinter.Literal(units) : "sum(running$units)";

    private string Outlived(OrderTarget order) => order.IsOfRunningUnits ? $" - {LogSurvival("running$time[1]")}" : "";

    /// <summary>The derived formula, with each constant and each reading written out where it stands.</summary>
    private string Value(DeclaredTarget target)
    {
        TargetDerivation derivation = TargetDeriver.Derive(FormulaFormat.Read(target.Model.Formula));
        List<(Expr, string)> given =
        [
            .. target.Model.Parameters.Zip(target.Constants, (constant, value) =>
                ((Expr)new Variable(constant.Name), value < 0 ? $"({RPrinter.Literal(value)})" : RPrinter.Literal(value))),
        ];
        string Write(Expr formula) => new RPrinter(derivation.Declaration, [.. given]).Write(formula);

        foreach ((ReadingKind kind, Variable variable, Expr? argument) in derivation.Readings)
        {
            given.Add((variable, kind switch
            {
                ReadingKind.CumulativeHazard => $"(-{LogSurvival(Write(argument!))})",
                ReadingKind.Hazard => Hazard(Write(argument!)),
                ReadingKind.Density => $"exp({LogDensity(Write(argument!))})",
                ReadingKind.Quantile => Time(Write(argument!)),
                ReadingKind.Mean => Mean,
                _ => Parameter(variable.Name),
            }));
        }

        return Write(derivation.Value);
    }
}
