namespace EBayes.Studies.Measuring;

/// <summary>All that is kept of some replications. Tallies merge, so blocks can run anywhere.</summary>
/// <remarks>
/// The values are the number of replications, the <see cref="Moments"/> of each series, and then for each estimator the first
/// replication in which it failed, counted from 1 (0 if none), from which the reason can be found again.
/// </remarks>
internal sealed class Tally(int series, int estimators)
{
    private const int Width = 3;

    public double[] Values { get; } = new double[1 + Width * series + estimators];

    public double Replications
    {
        get => Values[0];
        set => Values[0] = value;
    }

    public Moments this[int index] => new(Values[1 + Width * index], Values[2 + Width * index], Values[3 + Width * index]);

    public long? FirstFailure(int estimator) => Failure(estimator) == 0 ? null : (long)Failure(estimator) - 1;

    public void Clear() => Array.Clear(Values);

    public void Add(int index, Moments later) =>
        (Values[1 + Width * index], Values[2 + Width * index], Values[3 + Width * index]) = this[index].Merge(later);

    public void NoteFailure(int estimator, long replication)
    {
        ref double first = ref Failure(estimator);
        first = first == 0 ? replication + 1 : Math.Min(first, replication + 1);
    }

    public void Merge(Tally later)
    {
        Replications += later.Replications;
        for (int i = 0; i < series; i++)
            Add(i, later[i]);
        for (int i = 0; i < estimators; i++)
        {
            if (later.FirstFailure(i) is { } replication)
                NoteFailure(i, replication);
        }
    }

    private ref double Failure(int estimator) => ref Values[1 + Width * series + estimator];
}
