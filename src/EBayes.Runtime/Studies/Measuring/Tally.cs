namespace EBayes.Studies.Measuring;

/// <summary>All that is kept of some replications. Tallies merge, so blocks can run anywhere.</summary>
/// <remarks>
/// The values are the number of replications, the <see cref="Moments"/> of each series, and then three for each estimator: the first
/// replication in which it failed, the first in which it gave a warning, and the number that did. Replications are counted from 1 there
/// (0 if none), and serve to find the words again.
/// </remarks>
internal sealed class Tally(int series, int estimators)
{
    private const int Width = 3;

    public double[] Values { get; } = new double[1 + Width * (series + estimators)];

    public double Replications
    {
        get => Values[0];
        set => Values[0] = value;
    }

    public Moments this[int index] => new(Values[1 + Width * index], Values[2 + Width * index], Values[3 + Width * index]);

    public long? FirstFailure(int estimator) => Replication(Notes(estimator)[0]);

    public long? FirstWarning(int estimator) => Replication(Notes(estimator)[1]);

    /// <summary>The number of estimates that came with a warning; for a quadrature, their probability.</summary>
    public double Warned(int estimator) => Notes(estimator)[2];

    public void Clear() => Array.Clear(Values);

    public void Add(int index, Moments later) =>
        (Values[1 + Width * index], Values[2 + Width * index], Values[3 + Width * index]) = this[index].Merge(later);

    public void NoteFailure(int estimator, long replication) => KeepFirst(ref Notes(estimator)[0], replication);

    public void NoteWarnings(int estimator, double count, long firstReplication)
    {
        KeepFirst(ref Notes(estimator)[1], firstReplication);
        Notes(estimator)[2] += count;
    }

    public void Merge(Tally later)
    {
        Replications += later.Replications;
        for (int i = 0; i < series; i++)
            Add(i, later[i]);
        for (int i = 0; i < estimators; i++)
        {
            if (later.FirstFailure(i) is { } failed)
                NoteFailure(i, failed);
            if (later.FirstWarning(i) is { } warned)
                NoteWarnings(i, later.Warned(i), warned);
        }
    }

    private static long? Replication(double stored) => stored == 0 ? null : (long)stored - 1;

    private static void KeepFirst(ref double stored, long replication) =>
        stored = stored == 0 ? replication + 1 : Math.Min(stored, replication + 1);

    private Span<double> Notes(int estimator) => Values.AsSpan(1 + Width * (series + estimator), Width);
}
