using System.IO.Compression;
using System.Text;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reading.Rows;
using EBayes.Cli.Words;
using ExcelDataReader;

namespace EBayes.Cli.Reading.Layout;

/// <summary>Finds the table in an Excel workbook.</summary>
internal static class Workbook
{
    public static DataTable Open(Stream stream, bool zipped, ReadingOptions options, Remarks remarks)
    {
        if (zipped && SheetRows.Guard(remarks, () => UnpackedBytes(stream)) > Limits.FileBytes)
            throw remarks.Error($"unpacked it is over {Limits.FileBytes >> 30} GB, the limit for a data file.");
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        IExcelDataReader book =
            SheetRows.Guard(remarks, () => ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }));

        char decimalMark = options.DecimalMark ?? '.';
        List<(string Name, TableShape? Shape)> sheets = [];
        do
        {
            string name = SheetRows.Guard(remarks, () => book.Name ?? "");
            sheets.Add((name, TableShape.Find(new SheetRows(book, decimalMark, remarks).Sample(), Separator.Cells, options)));
        }
        while (SheetRows.Guard(remarks, book.NextResult));

        int chosen = Choose(sheets, options.Sheet, remarks);
        var sheetRemarks = new Remarks($"{remarks.File}, sheet '{sheets[chosen].Name}'", "row");
        SheetRows.Guard(remarks, () =>
        {
            book.Reset();
            return Enumerable.Range(0, chosen).All(_ => book.NextResult());
        });
        TableShape shape = sheets[chosen].Shape ?? throw sheetRemarks.Error("it holds no numbers.");
        return new DataTable(shape, new SheetRows(book, decimalMark, sheetRemarks), sheetRemarks);
    }

    private static double UnpackedBytes(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private static int Choose(List<(string Name, TableShape? Shape)> sheets, string? wanted, Remarks remarks)
    {
        if (wanted is not null)
        {
            int index = sheets.FindIndex(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
            return index >= 0 ? index
                : int.TryParse(wanted, out int number) && number >= 1 && number <= sheets.Count ? number - 1
                : throw remarks.Error(
                    $"--sheet '{wanted}' is none of its sheets: {Names.All([.. sheets.Select(sheet => $"'{sheet.Name}'")])}.");
        }

        string[] filled = [.. sheets.Where(sheet => sheet.Shape is not null).Select(sheet => $"'{sheet.Name}'")];
        return filled.Length switch
        {
            0 => throw remarks.Error("no sheet of it holds numbers."),
            1 => sheets.FindIndex(sheet => sheet.Shape is not null),
            _ => throw remarks.Error($"the sheets {Names.All(filled)} hold numbers. Choose one with --sheet."),
        };
    }
}
