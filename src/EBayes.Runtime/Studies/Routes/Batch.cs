using EBayes.Compiled;
using EBayes.Studies.Designs;
using EBayes.Studies.Fitting;

namespace EBayes.Studies.Routes;

/// <summary>The replications that one thread has in its lanes, with the ML fit that its routes share.</summary>
internal sealed class Batch<T>(Design design) where T : struct, IReal<T>
{
    private T solved;
    private bool isSolved;

    public SampleSource<T> Source { get; } = new(design);

    /// <summary>The replication in the first lane.</summary>
    public long First { get; private set; }

    /// <summary>The estimates, after <see cref="Solve"/>.</summary>
    public LaneSolver<T> Fit => field ??= SlopeForm.Find(design.Condition.Request, design.Condition.Plan) is { } form
        ? new SlopeSolver<T>(design.Condition.Request.Model.Distribution, form, Source.Sampler!, Source.Truth)
        : new NewtonSolver<T>(design.Condition.Request, Source);

    public void Draw(long firstReplication)
    {
        Source.Draw(firstReplication);
        (First, isSolved) = (firstReplication, false);
    }

    /// <summary>Fits the samples once, and gives the mask of the lanes that reached a regular maximum.</summary>
    public T Solve()
    {
        if (!isSolved)
            (solved, isSolved) = (Fit.Solve(), true);
        return solved;
    }
}
