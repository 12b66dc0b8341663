namespace EBayes.Words;

/// <summary>Matches names ignoring case, hyphens and underscores, and suggests the nearest for one that is unknown.</summary>
internal static class Names
{
    private const int MostListed = 12;
    private const int LongestCompared = 64;

    public static bool Match(string first, string second) => Key(first) == Key(second);

    public static string Key(string name) => name.Trim().Replace("-", "").Replace("_", "").ToLowerInvariant();

    /// <summary>The one name that matches. An exact match comes first, since two names may differ only by case.</summary>
    public static int? IndexOf(string[] names, string name)
    {
        int exact = Array.IndexOf(names, name.Trim());
        int first = Array.FindIndex(names, each => Match(each, name));
        return exact >= 0 ? exact : first >= 0 && first == Array.FindLastIndex(names, each => Match(each, name)) ? first : null;
    }

    /// <summary>The error for a name that is none of the known ones.</summary>
    /// <param name="kind">What the name should have been, to follow "is no".</param>
    /// <param name="name">The name as typed.</param>
    /// <param name="known">The names that would do.</param>
    /// <param name="lister">Any command that shows all of them, for when they are too many to list.</param>
    public static EBayesException Unknown(string kind, string name, IReadOnlyList<string> known, string? lister = null)
    {
        string[] nearest = Nearest(name, known, onlyClose: known.Count <= MostListed);
        string advice = nearest.Length == 0 ? $"Choose {Either(known)}."
            : known.Count <= MostListed || lister is null ? $"Did you mean {Either(nearest)}?"
            : $"Did you mean {Either(nearest)}? '{lister}' shows them all.";
        return new($"'{name}' is no {kind}. {advice}");
    }

    /// <summary>The names as "a, b or c".</summary>
    public static string Either(IReadOnlyList<string> names) => Join(names, "or");

    /// <summary>The names as "a, b and c".</summary>
    public static string All(IReadOnlyList<string> names) => Join(names, "and");

    private static string Join(IReadOnlyList<string> names, string conjunction) =>
        names.Count < 2 ? string.Concat(names) : $"{string.Join(", ", names.SkipLast(1))} {conjunction} {names[^1]}";

    private static string[] Nearest(string name, IReadOnlyList<string> known, bool onlyClose)
    {
        string key = Key(name);
        key = key[..Math.Min(key.Length, LongestCompared)];
        int[] distances = [.. known.Select(candidate => Distance(key, Key(candidate)))];
        int least = distances.DefaultIfEmpty().Min();
        return onlyClose && least > Math.Max(1, key.Length / 3) ? [] : [.. known.Where((_, i) => distances[i] == least).Take(4)];
    }

    /// <summary>The edits from one name to the other, where a swap of neighbours is one and an abbreviation is one at most.</summary>
    private static int Distance(string typed, string known)
    {
        int[][] edits = new int[typed.Length + 1][];
        for (int i = 0; i <= typed.Length; i++)
        {
            edits[i] = new int[known.Length + 1];
            for (int j = 0; j <= known.Length; j++)
            {
                edits[i][j] = i == 0 || j == 0 ? i + j
                    : typed[i - 1] == known[j - 1] ? edits[i - 1][j - 1]
                    : 1 + Math.Min(edits[i - 1][j - 1], Math.Min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && typed[i - 1] == known[j - 2] && typed[i - 2] == known[j - 1])
                    edits[i][j] = Math.Min(edits[i][j], edits[i - 2][j - 2] + 1);
            }
        }

        bool abbreviates = typed.Length >= 3 && known.StartsWith(typed, StringComparison.Ordinal);
        return abbreviates ? Math.Min(1, edits[^1][^1]) : edits[^1][^1];
    }
}
