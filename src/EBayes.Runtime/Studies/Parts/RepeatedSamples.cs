using System.Runtime.InteropServices;
using EBayes.Data;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.Studies.Parts;

/// <summary>Remembers the outcomes of samples that hold only counts between set times, since a study draws each many times over.</summary>
internal sealed class RepeatedSamples
{
    private const int MostRows = 16;
    private const int MostOutcomes = 100_000;

    private readonly Dictionary<string, Outcome[]> seen = [];
    private readonly double[] key = new double[4 * MostRows];
    private int length;

    /// <summary>Null if an estimate may depend on random numbers too, or if no shortcut is wanted.</summary>
    public static RepeatedSamples? For(Request request) => request.Workload == Workload.Replications
        && request.ConfidenceInterval != Interval.Bootstrap && !request.Methods.Any(request.IsSampled)
        && !request.Targets.Any(target => target.IsRandom) ? new() : null;

    private ReadOnlySpan<char> Key => MemoryMarshal.Cast<double, char>(key.AsSpan(0, length));

    public bool TryRecall(LifeData sample, Span<Outcome> outcomes)
    {
        length = 0;
        if (sample.Failures.Count > 0 || sample.RightCensored.Count + sample.LeftCensored.Count + sample.Intervals.Count > MostRows)
            return false;
        foreach (((double lower, double upper, long count), int pattern) in sample.Rows)
            (key[length++], key[length++], key[length++], key[length++]) = (lower, upper, count, pattern);
        return seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(Key, out Outcome[]? known) && known.AsSpan().TryCopyTo(outcomes);
    }

    /// <summary>Keeps the outcomes of the sample that was last not recalled.</summary>
    public void Keep(ReadOnlySpan<Outcome> outcomes)
    {
        if (length > 0 && seen.Count * outcomes.Length < MostOutcomes)
            seen[Key.ToString()] = outcomes.ToArray();
    }
}
