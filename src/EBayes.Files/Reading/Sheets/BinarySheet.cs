using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace EBayes.Files.Reading.Sheets;

/// <summary>A sheet of an xls or xlsb file.</summary>
internal sealed class BinarySheet(IExcelDataReader book, int index) : Sheet(book.Name ?? "")
{
    private static readonly DateTime Epoch = new(1899, 12, 30);
    private readonly CellRange[] merges = book.MergeCells ?? [];
    private readonly Dictionary<string, CellFormat> formats = [];

    public static List<Sheet> All(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        IExcelDataReader book = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        List<Sheet> sheets = [];
        do
        {
            sheets.Add(new BinarySheet(book, sheets.Count));
        }
        while (book.NextResult());
        return sheets;
    }

    public override IEnumerable<CellRange> Merges() => merges;

    public override IEnumerable<SheetRow> Rows()
    {
        book.Reset();
        for (int i = 0; i < index; i++)
            book.NextResult();
        for (int number = 1; book.Read(); number++)
        {
            List<SheetCell> cells = [];
            for (int column = 0; column < book.FieldCount; column++)
            {
                if (book.GetValue(column) is { } value)
                    cells.Add(Cell(column, value));
                else if (book.GetCellError(column) is not null)
                    cells.Add(SheetCell.Error(column));
            }

            if (cells.Count > 0)
                yield return new SheetRow(number, IsHidden: book.RowHeight == 0, cells);
        }
    }

    private SheetCell Cell(int column, object value)
    {
        string code = book.GetNumberFormatString(column, provider: null) ?? "General";
        CellFormat format = formats.TryGetValue(code, out CellFormat? known) ? known : formats[code] = new CellFormat(code);
        return value switch
        {
            double or int => format.Number(column, Convert.ToDouble(value, CultureInfo.InvariantCulture), Epoch),
            TimeSpan span => format.Number(column, span.TotalDays, Epoch),

            // The library follows Excel in counting a 29 February 1900, so earlier days are one too late.
            DateTime date => format.Number(column, (date - Epoch).TotalDays - (date < new DateTime(1900, 3, 1) ? 1 : 0), Epoch),
            _ => format.Text(column, Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };
    }
}
