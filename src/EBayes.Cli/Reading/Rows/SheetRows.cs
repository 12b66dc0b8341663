using System.Globalization;
using EBayes.Cli.Output;
using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using ExcelDataReader;

namespace EBayes.Cli.Reading.Rows;

/// <summary>The rows of a workbook's current sheet, with each cell as text so that one set of rules reads every kind of file.</summary>
internal sealed class SheetRows(IExcelDataReader sheet, char decimalMark, Remarks remarks) : RowReader
{
    private readonly List<string> cells = [];

    /// <summary>Runs a step of the library, which meets a damaged file with exceptions of many types.</summary>
    public static T Guard<T>(Remarks remarks, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception exception) when (exception is not EBayesException)
        {
            throw remarks.Error(
                $"it cannot be read as an Excel workbook ({exception.Message.TrimEnd('.')}). Save it again as xlsx or CSV.");
        }
    }

    public override bool Next() => Guard(remarks, () =>
    {
        while (sheet.Read())
        {
            if (++Line > Limits.Rows)
                throw remarks.Error($"it has over {Figure.Count(Limits.Rows)} rows, which is the limit.");
            cells.Clear();
            for (int column = 0; column < sheet.FieldCount; column++)
                cells.Add(Text(column));
            Count = cells.Count;

            // A lone # heads a column of row numbers.
            if (Count == 0 || cells[0] == "#" || !Comment.Starts(cells[0], hashNumbersRows: true))
                return true;
        }

        return false;
    });

    protected override ReadOnlySpan<char> Cell(int column) => cells[column];

    private string Text(int column) => sheet.GetValue(column) switch
    {
        null => sheet.GetCellError(column) is null ? "" : "#N/A",
        double number => Figure.Exact(number).Replace('.', decimalMark),
        DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}
