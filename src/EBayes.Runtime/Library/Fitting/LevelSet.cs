using EBayes.Data;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>Numbers the levels of a factor as they occur. It allocates only for a new one.</summary>
internal sealed class LevelSet
{
    public const int Most = 1000;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codes =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<string> levels = [];

    /// <summary>What to say of a column that has no room for another level.</summary>
    public static string TooMany => $"has over {Figure.Count(Most)} different levels, which is the limit for a factor.";

    public IReadOnlyList<string> Levels => levels;

    /// <summary>The level's number; null if it is one too many.</summary>
    public int? CodeOf(ReadOnlySpan<char> level)
    {
        if (codes.TryGetValue(level, out int code))
            return code;
        if (levels.Count == Most)
            return null;
        levels.Add(level.ToString());
        return codes.Dictionary[levels[^1]] = levels.Count - 1;
    }

    /// <param name="name">The column's name.</param>
    /// <param name="rows">Each row's code, or −1.</param>
    /// <param name="value">The number that a level spells, if any.</param>
    public Variable ToVariable(string name, int[] rows, Func<string, double?> value)
    {
        double[] values = [.. levels.Select(value).OfType<double>()];
        return Variable.Factor(name, rows, levels, values.Length == levels.Count ? values : null);
    }
}
