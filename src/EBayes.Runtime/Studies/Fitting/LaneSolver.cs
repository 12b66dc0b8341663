using EBayes.Compiled;

namespace EBayes.Studies.Fitting;

/// <summary>Finds the ML estimates of the samples last drawn, starting from the truth, which a study knows.</summary>
internal abstract class LaneSolver<T>(int parameters) where T : struct, IReal<T>
{
    /// <summary>All the parameters, in declared order.</summary>
    public T[] Parameters { get; } = new T[parameters];

    /// <summary>The inverse of the observed information, by rows over all the parameters; 0 for a known one.</summary>
    public T[] Covariance { get; } = new T[parameters * parameters];

    /// <summary>Gives the mask of the lanes that reached a regular maximum.</summary>
    public abstract T Solve();
}
