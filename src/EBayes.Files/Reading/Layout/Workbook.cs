using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sheets;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading.Layout;

/// <summary>Finds the table in an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>So many empty columns end a table.</summary>
    private const int WidestGap = 50;

    public static DataTable Open(Stream stream, bool zipped, ReadingOptions options, Remarks remarks)
    {
        List<Sheet> sheets = Sheet.Guard(remarks, () => (zipped ? XlsxBook.Sheets(stream, remarks) : null) ?? BinarySheet.All(stream));
        var comments = new Comments(options, hashNumbersRows: true);
        TableShape? Shape(SheetRows rows) => TableShape.Find(WithoutStrays(rows.Sample()), Separator.Cells, options);

        Sheet chosen = options.Sheet is { } wanted ? Named(sheets, wanted, remarks)
            : Only(sheets.FindAll(sheet => Shape(new SheetRows(sheet, [], comments, remarks)) is not null), remarks);
        var merges = Sheet.Guard(remarks, chosen.Merges);
        var sheetRemarks = new Remarks($"{remarks.File}, sheet '{chosen.Name}'", "row");
        TableShape shape = Shape(new SheetRows(chosen, merges, comments, sheetRemarks)) ?? throw sheetRemarks.Error("it holds no numbers.");
        return new DataTable(shape, () => new SheetRows(chosen, merges, comments, sheetRemarks), comments, sheetRemarks);
    }

    /// <summary>Cells far to the right of the fullest column say nothing of the layout. They get a warning as the rows are read.</summary>
    private static List<Row> WithoutStrays(List<Row> rows)
    {
        int[] filled = new int[Limits.SheetColumns + WidestGap];
        foreach (Row row in rows)
        {
            for (int column = 0; column < row.Width; column++)
                filled[column] += row[column].Length > 0 ? 1 : 0;
        }

        int end = Array.IndexOf(filled, filled.Max()) + 1;
        while (filled.AsSpan(end, WidestGap).ContainsAnyExcept(0))
            end++;
        return [.. rows.Select(row => row.Width <= end ? row : row.Before(end)).Where(row => row.Width > 0)];
    }

    private static Sheet Named(List<Sheet> sheets, string wanted, Remarks remarks) =>
        sheets.Find(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? (int.TryParse(wanted, out int number) ? sheets.ElementAtOrDefault(number - 1) : null)
        ?? throw remarks.Error($"--sheet '{wanted}' is none of its sheets: {Listed(sheets)}.");

    private static Sheet Only(List<Sheet> filled, Remarks remarks) => filled switch
    {
        [] => throw remarks.Error("no sheet of it holds numbers. For dates, name their columns with --start and --end."),
        [var only] => only,
        _ => throw remarks.Error($"the sheets {Listed(filled)} hold numbers. Choose one with --sheet."),
    };

    private static string Listed(List<Sheet> sheets) => Names.All(sheets.ConvertAll(sheet => $"'{sheet.Name}'"));
}
