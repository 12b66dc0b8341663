using EBayes.Files.Output;

namespace EBayes.Files.Studies.Tables;

/// <summary>A table for each condition, with a line for each estimator.</summary>
internal static class ScreenTables
{
    public static IReadOnlyList<Table> Of(StudyResult result)
    {
        var captions = new Captions(result);
        IReadOnlyList<ShownMeasure> measures = ShownMeasure.Of(result);
        Table[] tables = [.. result.Rows.GroupBy(row => row.Condition).Select(rows => Of([.. rows], measures, captions))];
        tables[0] = tables[0] with { Preamble = [captions.Design, .. tables[0].Preamble] };
        if (captions.Best("A star") is { } best)
            tables[^1] = tables[^1] with { Notes = [.. tables[^1].Notes, best] };
        return tables;
    }

    /// <summary>A truth as it was typed, or rounded if it was computed.</summary>
    private static Cell Truth(double? value) => ((Cell[])[Cell.Exact(value), Cell.Rounded(value)]).MinBy(cell => cell.Text.Length)!;

    private static Table Of(ResultRow[] rows, IReadOnlyList<ShownMeasure> measures, Captions captions)
    {
        var footnotes = new Footnotes();
        Cell[] Line(ResultRow row) =>
        [
            row.Target, row.At, Truth(row.Json.Number("truth")), row.Estimator.Method, row.Estimator.Loss, row.Estimator.Hyperprior,
            .. measures.Select(measure => measure.Show(row)), footnotes.Marks(row),
        ];

        string[] headers =
            ["target", "at", "truth", "method", "loss", "hyperprior", .. measures.Select(measure => measure.Heading), "note"];
        return new Table(headers, Array.ConvertAll(rows, Line))
        {
            Preamble = [captions.Condition(rows[0])],
            Notes = [.. footnotes.Notes],
        }.WithoutEmptyColumns();
    }
}
