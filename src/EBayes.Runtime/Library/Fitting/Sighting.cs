using EBayes.Data;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>How a row's units were seen. A file and a program are held to the same checks here.</summary>
/// <param name="Entry">The time from which they were watched; −∞ if from the start.</param>
/// <param name="Cutoff">The time up to which a failure could have been seen; ∞ if any could.</param>
/// <param name="Weight">The factor of their term in the log-likelihood.</param>
internal readonly record struct Sighting(double Entry, double Cutoff, double Weight)
{
    public static Sighting Of(UnitTable? table, int row) =>
        new(table?.Entries?[row] ?? double.NegativeInfinity, table?.Cutoffs?[row] ?? double.PositiveInfinity, table?.Weights?[row] ?? 1);

    /// <summary>Why such units could not have been observed so; null if they could.</summary>
    public string? Fault(Observation seen)
    {
        bool isRunning = double.IsPositiveInfinity(seen.Upper);
        double exit = isRunning ? seen.Lower : seen.Upper;
        if (!(Weight >= 0 && double.IsFinite(Weight)))
            return $"the weight is {Figure.Exact(Weight)}, but must be a finite number that is not negative.";
        if (double.IsNaN(Entry) || double.IsNaN(Cutoff))
            return $"the {(double.IsNaN(Entry) ? "entry" : "cutoff")} is not a number.";
        if (Entry > exit)
            return $"the entry at {Figure.Exact(Entry)} is after the exit at {Figure.Exact(exit)}. Both must be ages, from one origin.";
        if (Entry == seen.Upper && seen.Lower < seen.Upper)
            return $"the unit had failed before its entry at {Figure.Exact(Entry)}, but only a working unit can enter.";
        if (isRunning && Cutoff < double.PositiveInfinity)
            return $"the unit is still running, but its cutoff of {Figure.Exact(Cutoff)} says that only a failure could have been seen.";
        if (seen.Upper > Cutoff)
            return $"the failure at {Figure.Exact(exit)} is after its cutoff of {Figure.Exact(Cutoff)}, so it could not have been seen.";
        return Entry == Cutoff ? $"the entry and the cutoff are both {Figure.Exact(Entry)}, which leaves no time to see a failure." : null;
    }

    /// <summary>A unit was working at its entry, so an interval in which it failed begins no earlier.</summary>
    public Observation Narrow(Observation seen) => seen with { Lower = Math.Max(seen.Lower, Entry) };
}
