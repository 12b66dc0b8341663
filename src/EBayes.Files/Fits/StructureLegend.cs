using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>The sentences that say where a model's parameters come from, and what its own targets mean.</summary>
internal static class StructureLegend
{
    public static IEnumerable<string> Of(StructuredModel model)
    {
        Structure structure = model.Structure;
        string Column(int index) => structure.Table.Variables[index].Name;

        if (structure.Group >= 0)
            yield return $"Groups: each of the {Figure.Count(structure.Groups, "level")} of {Column(structure.Group)} "
                + "has its own parameters.";
        if (structure.Cause >= 0)
        {
            yield return $"Causes: a unit has an independent life for each level of {Column(structure.Cause)}, and fails at the first. "
                + "A row at one cause is for that mode acting alone.";
        }

        foreach ((int j, Source source) in structure.Sources.Index())
        {
            string name = structure.Distribution.Parameters[j].Name;
            if (source.Covariate >= 0)
                yield return $"Covariate: {name} is read from {Column(source.Covariate)}.";
            if (source.Predictor is { } predictor)
                yield return $"Regression: {Linked(structure, j)} ~ "
                    + $"{string.Join(" + ", predictor.Terms.Select(term => term.Name))}.{References(structure, predictor)}";
            if (source.IsShared)
                yield return $"Shared: all levels have the same {name}.";
        }

        string[] fixedOnes = [.. model.Parameters.Select((each, i) => $"{each.Name} = {Figure.Exact(model.Known[i])}")
            .Where((_, i) => !double.IsNaN(model.Known[i]) && !model.Distribution.Parameters.Contains(model.Parameters[i]))];
        if (fixedOnes.Length > 0)
            yield return $"Known: {string.Join(", ", fixedOnes)}.";
    }

    public static IEnumerable<string> Targets(Request request)
    {
        if (request.Targets.OfType<AccelerationTarget>().FirstOrDefault() is { Base: LocatedTarget first } factor)
            yield return $"{factor.Word}: the median life at {first.Condition.Text}, divided by that at the row's condition.";
        if (request.Targets.OfType<ShareTarget>().FirstOrDefault() is { } share)
            yield return $"{share.Word}: the share of units that the cause would end, if all ran until they failed.";
        if (request.Targets.Where(target => target.IsRandom).Select(target => target.Word).Distinct().ToArray() is [_, ..] words)
        {
            string mle =
                request.Methods.Contains(Method.Mle) ? " For mle it is the mean, and the interval is from a calibrated bootstrap." : "";
            yield return $"{Names.All(words)}: a prediction, whose error and interval allow both for chance and for the unknowns.{mle}";
        }
    }

    /// <summary>A parameter under its link, such as <c>ln scale</c>.</summary>
    public static string Linked(Structure structure, int parameter) =>
        (structure.DomainOf(parameter) is { IsLine: false } range ? range.HasUpper ? "logit " : "ln " : "")
        + structure.Distribution.Parameters[parameter].Name;

    private static string References(Structure structure, Predictor predictor)
    {
        string[] levels =
        [
            .. predictor.Terms.SelectMany(term => term.Regressors).Where(each => each.Places?.Contains(-1) == true)
                .Select(each => structure.Setting(each.Variable, Array.IndexOf(each.Places!, -1))).Distinct(),
        ];
        return levels.Length == 0 ? "" : $" Reference: {string.Join(", ", levels)}.";
    }
}
