using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Layout;

/// <summary>The table in a file: its shape, as its first rows show it, and a reader that stands at the file's start.</summary>
internal sealed record DataTable(TableShape Shape, RowReader Rows, Comments Comments, Remarks Remarks);
