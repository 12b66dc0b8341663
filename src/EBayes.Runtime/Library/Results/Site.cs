using EBayes.Data;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Results;

/// <summary>A kind of unit, to which a B-life or a curve belongs.</summary>
/// <param name="Condition">Its covariates; null if all units are alike.</param>
/// <param name="Group">Its group.</param>
/// <param name="Cause">The cause that acts alone, or −1 for the whole unit.</param>
/// <param name="Where">All that in words; null if there is nothing to say.</param>
internal sealed record Site(UseCondition? Condition, int Group, int Cause, string? Where)
{
    private const int RowsForTypical = 1001;

    public static Site Common { get; } = new(null, 0, -1, null);

    public string Label => Where ?? "all causes";

    /// <summary>Those for which a request gives its targets; none if it has covariates and names no condition.</summary>
    public static Site[] Of(Request request)
    {
        if (request.Model is not StructuredModel { HasCommonLife: false } model)
            return [Common];
        Word[] at =
            [.. request.Targets.OfType<LocatedTarget>().Select(each => each.Condition.Text).OfType<string>()
                .Select(text => new Word(text, ""))];
        return at.Length == 0 && model.Structure.Covariates.Any() ? [] :
        [
            .. new PlacedTargets(model, Catalogue.BuiltIn, at, "{0}").Read(BLife.B10.Word).Cast<LocatedTarget>()
                .Select(each => new Site(each.Condition, each.Group, each.Cause, each.Where)),
        ];
    }

    /// <summary>The unit in a row of the table.</summary>
    public static Site OfRow(Structure structure, int row, int cause = -1) => Of(structure, _ => row, cause);

    /// <summary>A unit with about the median of each number and the commonest level of each factor.</summary>
    public static Site Typical(Structure structure)
    {
        int taken = Math.Min(structure.Table.Rows, RowsForTypical);
        int[] rows = [.. Enumerable.Range(0, taken).Select(k => WeightedTimes.Pick(k, taken, structure.Table.Rows))];
        return Of(structure, Middle, cause: -1);

        int Middle(Variable column) => column.Codes is { } codes
            ? rows.GroupBy(row => codes[row]).MaxBy(level => level.Count())!.First()
            : rows.OrderBy(row => column.Numbers![row]).ElementAt(taken / 2);
    }

    /// <summary>Some of a unit's covariates, as in <c>celsius=85,volts=35</c>; null for none.</summary>
    public static string? Settings(Structure structure, UnitTable unit, IEnumerable<int> variables) =>
        string.Join(',', variables.Select(i => unit.Variables[i].Codes is [var code, ..]
            ? structure.Setting(i, code)
            : $"{unit.Variables[i].Name}={Figure.Exact(unit.Variables[i].Numbers![0])}")) is { Length: > 0 } text ? text : null;

    public Target Locate(Target target) =>
        Condition is null ? target : new LocatedTarget(target, Condition, Group, Cause) { Where = Where };

    /// <summary>The same unit with another value of one numeric covariate.</summary>
    public Site With(int variable, double value)
    {
        Variable[] row = [.. Condition!.Table.Variables];
        row[variable] = row[variable] with { Numbers = [value] };
        string text = $"{Condition.Text},{row[variable].Name}={Figure.Exact(value)}";
        return this with { Condition = new(text, Condition.Table with { Variables = row }), Where = text };
    }

    private static Site Of(Structure structure, Func<Variable, int> rowOf, int cause)
    {
        Variable One(Variable column, int row) =>
            column with { Numbers = column.Numbers?[row..(row + 1)], Codes = column.Codes?[row..(row + 1)] };
        var unit = new UnitTable(1, [.. structure.Table.Variables.Select(column => One(column, rowOf(column)))]);
        var place = new Place(new(Settings(structure, unit, structure.Covariates), unit));
        int group = structure.Group < 0 ? 0 : unit.Variables[structure.Group].Codes![0];
        return new(place.Condition, group, cause, place.Describe(structure, group, cause));
    }
}
