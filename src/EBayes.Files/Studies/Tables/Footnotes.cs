using EBayes.Files.Output;

namespace EBayes.Files.Studies.Tables;

/// <summary>Numbers the remarks on the rows of one table.</summary>
internal sealed class Footnotes
{
    private readonly List<string> remarks = [];

    public IEnumerable<string> Notes =>
        remarks.Select((remark, i) => $"[{i + 1}] {char.ToUpperInvariant(remark[0])}{remark[1..].TrimEnd('.')}.");

    /// <summary>The marks for a row, such as "[1]"; empty if it needs none.</summary>
    public string Marks(ResultRow row) =>
        Mark(row.Remark) + Mark(row.PrecisionMet == false && row.Mse is not null ? "the precision was not met" : null);

    public Cell Marked(Cell cell, ResultRow row) =>
        Marks(row) is { Length: > 0 } marks ? cell with { Text = $"{cell.Text} {marks}" } : cell;

    private string Mark(string? remark)
    {
        if (string.IsNullOrEmpty(remark))
            return "";
        if (!remarks.Contains(remark))
            remarks.Add(remark);
        return $"[{remarks.IndexOf(remark) + 1}]";
    }
}
