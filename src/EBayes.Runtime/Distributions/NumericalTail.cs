using System.ComponentModel;
using System.Runtime.InteropServices;
using EBayes.Distributions;
using EBayes.Functions;

namespace EBayes.Compiled;

/// <summary>ln S and ln F, with their derivatives in the parameters, for a distribution that has only a density.</summary>
/// <remarks>The tail that leads away from the mode is integrated, and the other is its complement.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NumericalTail
{
    /// <summary>The logarithm of one tail at x.</summary>
    public static T Log<T>(DistributionKernel<T> kernel, Support support, Tail tail, T x, ReadOnlySpan<T> parameters)
        where T : struct, IReal<T>
    {
        T log = 0, spare = 0;
        Evaluate(kernel, support, tail, 0, x, parameters, new Span<T>(ref log), new Span<T>(ref spare));
        return log;
    }

    /// <summary>
    /// Adds Σ weight · the logarithm of one tail, and its derivatives, as <see cref="DistributionKernel{T}"/> orders them.
    /// </summary>
    public static void Add<T>(
        DistributionKernel<T> kernel, Support support, Tail tail, int order,
        ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
        where T : struct, IReal<T>
    {
        int length = new DerivativeLayout(parameters.Length).Length(order);
        Span<T> store = MemoryMarshal.Cast<double, T>(stackalloc double[2 * length * T.Count]);
        for (int i = 0; i < times.Length; i++)
        {
            if (!T.Any(T.Abs(weights[i]) > 0))
                continue;
            Evaluate(kernel, support, tail, order, times[i], parameters, store[..length], store[length..]);
            for (int k = 0; k < length; k++)
                sums[k] += Tails.Weigh(weights[i], store[k]);
        }
    }

    private static void Evaluate<T>(
        DistributionKernel<T> kernel, Support support, Tail tail, int order, T x, ReadOnlySpan<T> parameters, Span<T> jet, Span<T> other)
        where T : struct, IReal<T>
    {
        TailIntegral<T> integral = new(kernel, support, x, parameters);
        T isUpper = integral.FallsUpwards;
        T error = integral.Integrate(isUpper, ~(T)0, order, jet);

        // Where that side holds nearly all the mass, or some of it lies closer to an end than doubles can, the other may do better.
        T doubtful = error > 2e-13 | jet[0] > -0.02;
        if (T.Any(doubtful))
        {
            T better = doubtful & integral.Integrate(~isUpper, doubtful, order, other) < error;
            for (int k = 0; k < jet.Length; k++)
                jet[k] = T.Choose(better, other[k], jet[k]);
            isUpper ^= better;
        }

        jet[0] = T.Choose(jet[0] > 0, 0, jet[0]);
        T odds = 1 / T.ExpM1(0 - jet[0]);
        jet.CopyTo(other);
        Jet.Compose(
            new(parameters.Length), other, LogSpace.Complement(jet[0]), -odds, -odds * (1 + odds), -odds * (1 + odds) * (1 + 2 * odds));
        T isAsked = tail == Tail.Survival ? isUpper : ~isUpper;
        for (int k = 0; k < jet.Length; k++)
            jet[k] = T.Choose(isAsked, jet[k], other[k] & ~(odds <= 0));
    }
}
