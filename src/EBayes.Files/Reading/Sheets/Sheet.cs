using EBayes.Files.Reading.Sources;
using ExcelDataReader;

namespace EBayes.Files.Reading.Sheets;

/// <summary>A sheet of a workbook. It gives only the rows and cells that hold something, so empty space costs nothing.</summary>
internal abstract class Sheet(string name)
{
    public string Name => name;

    /// <summary>Runs a step of reading, in which a damaged file raises exceptions of many types.</summary>
    public static T Guard<T>(Remarks remarks, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception exception) when (exception is not (EBayesException or OutOfMemoryException))
        {
            throw remarks.Error(
                $"it cannot be read as an Excel workbook ({exception.Message.TrimEnd('.')}). Save it again as xlsx or CSV.");
        }
    }

    public abstract IEnumerable<SheetRow> Rows();

    /// <summary>The merged cells, with rows and columns counted from 0.</summary>
    public abstract IEnumerable<CellRange> Merges();
}

/// <summary>A row, numbered from 1.</summary>
internal sealed record SheetRow(int Number, bool IsHidden, List<SheetCell> Cells);
