using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Plans;

namespace EBayes.Sampling;

/// <summary>Converts between times and the scales −ln S and −ln F, on both of which a life is a standard exponential.</summary>
internal sealed class HazardScale<T>(DistributionModel distribution) : ITimeScale where T : struct, IReal<T>
{
    private readonly DistributionKernel<T> kernel = distribution.Total<T>();
    private readonly Bounds domain = Bounds.Of(distribution.Support with { Above = -1, Below = -1 }, []);

    /// <summary>The true parameters.</summary>
    public T[] Parameters { get; } = new T[distribution.Parameters.Count];

    /// <summary>−ln S from −ln F, or the reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OtherSide(T hazard) => -Real.Log1MExp(-hazard);

    public T Time(T hazard, Tail side) => kernel.Quantile(side == Tail.Survival ? hazard : OtherSide(hazard), Parameters);

    /// <summary>−ln S at any time, also one outside the support.</summary>
    public T Hazard(double time) => time <= domain.Lower ? 0
        : time >= domain.Upper ? -kernel.LogNeverFailing(Parameters)
        : -kernel.LogSurvival(time, Parameters);

    /// <summary>Checks the times of failures that a plan has waited for, in the lanes of a mask.</summary>
    /// <exception cref="EBayesException">One of them is that of a unit which never fails.</exception>
    public T Awaited(T time, T lanes) => distribution.IsImproper && T.Any(lanes & time >= double.PositiveInfinity) ? throw Endless() : time;

    public EBayesException Endless() => new(
        $"The plan waits for a failure that never comes: under {distribution.Word} some units never fail, and in one test no others "
        + "were left. Use a plan that stops at a set time, such as type1 or hybrid1.");

    double ITimeScale.TimeAt(double hazard, Tail side) =>
        Lane.Of(side == Tail.Cdf ? Awaited(Time(hazard, side), ~(T)0) : Time(hazard, side), 0);

    double ITimeScale.HazardAt(double time) => Lane.Of(Hazard(time), 0);
}
