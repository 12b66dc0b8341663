namespace EBayes.MaximumLikelihood;

/// <summary>A search that ended without a maximum.</summary>
/// <param name="Value">The height that it reached.</param>
/// <param name="Reason">What to say if no other search finds a maximum.</param>
/// <param name="Warning">What to say if another finds a lower one.</param>
/// <param name="Clarity">How much those tell.</param>
internal readonly record struct Escape(double Value, string Reason, string Warning, Clarity Clarity)
{
    public static Escape None => new(double.NegativeInfinity, NoMaximum.NoStart, "", Clarity.None);

    /// <summary>The higher of two, with the clearer reason if they are about level: a start on a plateau sees no direction.</summary>
    public Escape Or(Escape other)
    {
        (Escape high, Escape low) = other.Value > Value ? (other, this) : (this, other);
        bool clearer = low.Clarity > high.Clarity && (low.Clarity == Clarity.Cause || high.Value - low.Value < 0.01);
        return clearer ? low with { Value = high.Value } : high;
    }
}

/// <summary>How much a reason tells.</summary>
internal enum Clarity
{
    None,
    Ridge,
    Direction,

    /// <summary>A direction, and what in the data causes it.</summary>
    Cause,
}
