using EBayes.Compiled;

namespace EBayes.Likelihoods;

/// <summary>ln(F(upper) − F(lower)) with its derivatives, free of cancellation in both tails and on narrow intervals.</summary>
internal static class IntervalTerm
{
    /// <summary>The change in ln S, ln F and ln f below which a difference loses two digits and a three-point rule none.</summary>
    private const double Narrow = 0.01;

    public static void Add<T>(Kernels kernels, int order, T lower, T upper, T weight, ReadOnlySpan<T> parameters, Span<T> sums)
        where T : struct, IReal<T>
    {
        int length = kernels.Layout.Length(order);
        Span<T> store = System.Runtime.InteropServices.MemoryMarshal.Cast<double, T>(stackalloc double[4 * length * T.Count]);
        Span<T> near = store[..length], far = store.Slice(length, length);
        Span<T> otherNear = store.Slice(2 * length, length), otherFar = store.Slice(3 * length, length);

        // Above the median the probability is S(lower) − S(upper), and below it F(upper) − F(lower).
        Evaluate(kernels, Term.Survival, order, lower, parameters, near);
        T below = ~(near[0] < -0.7);
        if (T.Any(~below))
            Evaluate(kernels, Term.Survival, order, upper, parameters, far);
        if (T.Any(below))
        {
            Evaluate(kernels, Term.Cdf, order, upper, parameters, otherNear);
            Evaluate(kernels, Term.Cdf, order, lower, parameters, otherFar);
            Replace(below, near, otherNear);
            Replace(below, far, otherFar);
        }

        T narrow = near[0] - far[0] < Narrow;
        Combine(kernels.Layout, near, far, subtract: true);
        if (T.Any(narrow) && kernels.Get<T>() is not CountKernel<T>)
        {
            narrow &= Integrate(kernels, order, lower, upper, parameters, otherNear, far, otherFar);
            Replace(narrow, near, otherNear);
        }

        for (int i = 0; i < length; i++)
            sums[i] += weight * near[i];
    }

    /// <summary>The Gauss–Legendre rule of three points on the density. Returns the lanes where that is flat enough for it.</summary>
    private static T Integrate<T>(
        Kernels kernels, int order, T lower, T upper, ReadOnlySpan<T> parameters, Span<T> middle, Span<T> left, Span<T> right)
        where T : struct, IReal<T>
    {
        T half = 0.5 * (upper - lower);
        T centre = lower + half;
        Evaluate(kernels, Term.Density, order, centre, parameters, middle);
        Evaluate(kernels, Term.Density, order, centre - Math.Sqrt(0.6) * half, parameters, left);
        Evaluate(kernels, Term.Density, order, centre + Math.Sqrt(0.6) * half, parameters, right);
        T flat = T.Abs(left[0] - middle[0]) < Narrow & T.Abs(right[0] - middle[0]) < Narrow;
        Combine(kernels.Layout, left, right, subtract: false);
        left[0] += Math.Log(5.0 / 8);
        Combine(kernels.Layout, middle, left, subtract: false);
        middle[0] += T.Log(half * (8.0 / 9));
        return flat;
    }

    /// <summary>Makes a the jet of ln(e^a ± e^b) = a + ln(1 ± e^(b − a)). It overwrites b.</summary>
    private static void Combine<T>(DerivativeLayout layout, Span<T> a, Span<T> b, bool subtract) where T : struct, IReal<T>
    {
        for (int i = 0; i < a.Length; i++)
            b[i] -= a[i];
        T ratio = subtract ? -T.Exp(b[0]) : T.Exp(b[0]);
        T total = subtract ? -T.ExpM1(b[0]) : 1 + ratio;
        T share = ratio / total;
        T value = T.Choose(ratio > -0.5, T.Log1P(ratio), T.Log(total));
        Jet.Compose(layout, b, value, share, share / total, share / total * (1 - 2 * share));

        // Where e^b has vanished, its derivatives may be infinite.
        T counts = T.Abs(ratio) > 0;
        for (int i = 0; i < a.Length; i++)
            a[i] += b[i] & counts;
    }

    private static void Evaluate<T>(Kernels kernels, Term term, int order, T time, ReadOnlySpan<T> parameters, Span<T> jet)
        where T : struct, IReal<T>
    {
        jet.Clear();
        kernels.Add(term, order, [time], [1], parameters, jet);
    }

    private static void Replace<T>(T mask, Span<T> jet, ReadOnlySpan<T> other) where T : struct, IReal<T>
    {
        for (int i = 0; i < jet.Length; i++)
            jet[i] = T.Choose(mask, other[i], jet[i]);
    }
}
