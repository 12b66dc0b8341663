using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>The table in a file: its shape, as its first rows show it, and a way to read it from the start, one reader at a time.</summary>
internal sealed record DataTable(TableShape Shape, Func<RowReader> Open, Comments Comments, Remarks Remarks)
{
    /// <summary>The reader of the last pass, which gives the sample.</summary>
    public RowReader Rows => field ??= Open();
}
