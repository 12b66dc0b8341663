namespace EBayes.Studies.Measuring;

/// <summary>Runs blocks of replications on one thread. Once warm it allocates nothing.</summary>
internal abstract class Replicator
{
    /// <summary>Replaces the tally by that of these consecutive replications.</summary>
    public void Run(long first, int count, Tally into)
    {
        into.Clear();
        into.Replications = count;
        Add(first, count, into);
    }

    protected abstract void Add(long first, int count, Tally tally);
}
