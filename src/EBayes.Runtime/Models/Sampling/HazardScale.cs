using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Sampling;

/// <summary>Converts between times and the scales −ln S and −ln F, on both of which a life is a standard exponential.</summary>
internal sealed class HazardScale<T>(DistributionModel distribution) where T : struct, IReal<T>
{
    private readonly DistributionKernel<T> kernel = distribution.Kernel<T>();
    private readonly double[] firstLane = new double[distribution.Parameters.Count];

    /// <summary>The true parameters. Those that bound the support are the same in every lane.</summary>
    public T[] Parameters { get; } = new T[distribution.Parameters.Count];

    /// <summary>−ln S from −ln F, or the reverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OtherSide(T hazard) => -Real.Log1MExp(-hazard);

    public T Time(T hazard, Tail side) => kernel.Quantile(side == Tail.Survival ? hazard : OtherSide(hazard), Parameters);

    /// <summary>−ln S at any time, also one outside the support.</summary>
    public T Hazard(double time)
    {
        for (int i = 0; i < firstLane.Length; i++)
            firstLane[i] = Lane.Of(Parameters[i], 0);
        if (time <= distribution.Support.Lower(firstLane))
            return 0;
        return time >= distribution.Support.Upper(firstLane) ? double.PositiveInfinity : -kernel.LogSurvival(time, Parameters);
    }
}
