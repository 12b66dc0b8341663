using System.Globalization;

namespace EBayes.Cli.Reproducing;

/// <summary>One figure as a paper prints it, with the words that say what it is.</summary>
internal sealed record PublishedCell(string[] Words, string Text)
{
    public double Value => double.Parse(Text, CultureInfo.InvariantCulture);

    /// <summary>Half the worth of the last printed digit.</summary>
    public double Rounding
    {
        get
        {
            string[] parts = Text.Split('e');
            int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
            return Math.Pow(10, exponent - parts[0].Split('.').ElementAtOrDefault(1)?.Length ?? exponent) / 2;
        }
    }

    /// <summary>The cells of a tab-separated table, each named by the corner, its row's start and its column's head.</summary>
    public static PublishedCell[] ReadTable(string text)
    {
        string[][] rows = [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];
        return
        [
            .. from row in rows.Skip(1)
               from column in Enumerable.Range(1, row.Length - 1)
               where row[column].Length > 0
               select new PublishedCell(Split($"{row[0]} {rows[0][column]} {rows[0][0]}"), row[column]),
        ];
    }

    public static string[] Split(string? words) => words?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
}
