namespace EBayes.Data;

/// <summary>One column of a <see cref="UnitTable"/>: numbers, levels, or both where numbers are also wanted as a factor.</summary>
/// <param name="Name">The name by which the model asked for it.</param>
/// <param name="Numbers">A finite number for each row; null if the column is text. The array may be longer than the table.</param>
/// <param name="Codes">Each row's index in <paramref name="Levels"/>, or −1 for an empty cause; null for plain numbers.</param>
/// <param name="Levels">The levels that occur, as they are written and in the order of <see cref="Factor"/>.</param>
internal sealed record Variable(string Name, double[]? Numbers, int[]? Codes, string[] Levels)
{
    public static Variable Of(string name, double[] numbers) => new(name, numbers, null, []);

    /// <summary>Sorts levels, by value if all have one and else as text without regard to case, and renumbers the codes in place.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="codes">Each row's index in the levels, or −1.</param>
    /// <param name="levels">The distinct levels, in any order.</param>
    /// <param name="values">The number that each level spells; null unless all do.</param>
    public static Variable Factor(string name, int[] codes, IReadOnlyList<string> levels, IReadOnlyList<double>? values)
    {
        int[] order =
        [
            .. Enumerable.Range(0, levels.Count).OrderBy(i => values?[i] ?? 0)
                .ThenBy(i => levels[i], StringComparer.OrdinalIgnoreCase).ThenBy(i => levels[i], StringComparer.Ordinal),
        ];
        int[] ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
            ranks[order[rank]] = rank;
        double[]? numbers = values is null ? null : Array.ConvertAll(codes, code => code < 0 ? double.NaN : values[code]);
        foreach (ref int code in codes.AsSpan())
            code = code < 0 ? -1 : ranks[code];
        return new(name, numbers, codes, Array.ConvertAll(order, i => levels[i]));
    }
}
