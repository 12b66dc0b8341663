namespace EBayes.Models;

/// <summary>The best few starting points that were offered, in order of their scores.</summary>
internal sealed class Starts(int parameters)
{
    /// <summary>How many of the best starts are usually worth following.</summary>
    public const int Usual = 8;

    private const int Kept = 32;

    private readonly double[] points = new double[parameters * Kept];
    private readonly double[] scores = new double[Kept];

    public int Count { get; private set; }

    /// <summary>One start; the best has rank 0.</summary>
    public ReadOnlySpan<double> this[int rank] => points.AsSpan(rank * parameters, parameters);

    public void Clear() => Count = 0;

    /// <summary>Offers a point with about its log-likelihood. One that scores exactly as another does is taken for a copy.</summary>
    public void Add(ReadOnlySpan<double> point, double score)
    {
        int rank = Count;
        while (rank > 0 && score > scores[rank - 1])
            rank--;
        if (rank == Kept || !double.IsFinite(score) || (rank > 0 && score == scores[rank - 1]))
            return;

        Count = Math.Min(Count + 1, Kept);
        Array.Copy(scores, rank, scores, rank + 1, Count - 1 - rank);
        Array.Copy(points, rank * parameters, points, (rank + 1) * parameters, (Count - 1 - rank) * parameters);
        scores[rank] = score;
        point.CopyTo(points.AsSpan(rank * parameters));
    }
}
