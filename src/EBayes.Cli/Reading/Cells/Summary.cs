namespace EBayes.Cli.Reading.Cells;

/// <summary>Tells the label of a row that sums up the others, whose figures would pass for one more unit.</summary>
internal static class Summary
{
    private static readonly string[] Labels = ["total", "totals", "grand total", "subtotal", "sum", "summe", "mean", "average", "median"];

    public static bool IsLabel(ReadOnlySpan<char> cell)
    {
        foreach (string label in Labels)
        {
            if (cell.TrimEnd(':').Equals(label, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }
}
