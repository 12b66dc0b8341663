using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.OneSample;

/// <summary>
/// All that the data add to the log-likelihood r · ln m + A − m · e^B of an exponential form. Both sums are free of its parameter.
/// </summary>
/// <param name="A">Σ ln |g′| over the failures.</param>
/// <param name="B">ln Σ g over all units.</param>
internal readonly record struct FormSums<T>(T A, T B) where T : struct, IReal<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FormSums<T> Choose(T mask, FormSums<T> whereSet, FormSums<T> elsewhere) =>
        new(T.Choose(mask, whereSet.A, elsewhere.A), T.Choose(mask, whereSet.B, elsewhere.B));
}
