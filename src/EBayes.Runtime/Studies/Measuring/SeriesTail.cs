namespace EBayes.Studies.Measuring;

/// <summary>What extreme samples show of a series' upper tail. An average over replications cannot show it.</summary>
/// <param name="Order">The order from which its moments are infinite. It has a mean above 1, and a Monte Carlo error above 2.</param>
/// <param name="Peaks">Rare samples on which it is large: −ln of their chance, and ln of its size.</param>
/// <param name="IsRemote">Whether its mean is infinite or huge, but only through samples so rare that they are taken not to occur.</param>
internal sealed record SeriesTail(double Order, (double Rarity, double LogSize)[] Peaks, bool IsRemote = false)
{
    /// <summary>A rarity is Chernoff's bound, which overstates a chance by about e to this power.</summary>
    public const double Overstatement = 3;

    public static SeriesTail Light { get; } = new(double.PositiveInfinity, []);

    /// <summary>Whether samples beyond a rarity add more than an amount to the mean.</summary>
    public bool Outweighs(double amount, double rarity) =>
        Peaks.Any(peak => peak.Rarity > rarity && peak.LogSize - peak.Rarity - Overstatement > Math.Log(amount));

    /// <summary>The tail of the series' square.</summary>
    public SeriesTail Squared() => new(Order / 2, [.. Peaks.Select(peak => (peak.Rarity, 2 * peak.LogSize))], IsRemote);

    /// <summary>All that either shows.</summary>
    public SeriesTail With(SeriesTail other) => new(Math.Min(Order, other.Order), [.. Peaks, .. other.Peaks], IsRemote || other.IsRemote);
}
