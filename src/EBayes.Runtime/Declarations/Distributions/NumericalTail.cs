using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EBayes.Arithmetic;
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
        // A quadrature estimates its own error, so it is not followed operation by operation.
        if (typeof(T) == typeof(Tracked))
            return Unsafe.BitCast<Tracked, T>(Tracked.Lost);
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
        if (typeof(T) == typeof(Tracked))
        {
            sums.Fill(Unsafe.BitCast<Tracked, T>(Tracked.Lost));
            return;
        }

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

    /// <summary>Writes the jet of the logarithm of a tail, and returns an estimate of its error.</summary>
    internal static T Evaluate<T>(
        DistributionKernel<T> kernel, Support support, Tail tail, int order, T x, ReadOnlySpan<T> parameters, Span<T> jet, Span<T> other)
        where T : struct, IReal<T>
    {
        TailIntegral<T> integral = new(kernel, support, x, parameters);
        T isUpper = integral.FallsUpwards;
        T error = integral.Integrate(isUpper, ~(T)0, order, jet), absolute = Absolute(error, jet[0]);

        // Where that side holds nearly all the mass, or some of it lies closer to an end than doubles can, the other may do better.
        T doubtful = absolute > 2e-13 | jet[0] > -0.02;
        if (T.Any(doubtful))
        {
            T otherError = integral.Integrate(~isUpper, doubtful, order, other);
            T better = doubtful & Absolute(otherError, other[0]) < absolute;
            error = T.Choose(better, otherError, error);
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
        return T.Choose(isAsked, error, error * T.Max(odds, 1));
    }

    private static T Absolute<T>(T error, T log) where T : struct, IReal<T> =>
        T.Choose(error < double.PositiveInfinity, error * T.Exp(log), double.PositiveInfinity);
}
