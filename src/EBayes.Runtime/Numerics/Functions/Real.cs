using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Functions;

namespace EBayes.Compiled;

/// <summary>The functions that generated code calls beyond those of <see cref="IReal{T}"/>, at any vector width.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Real
{
    /// <summary>x^y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Pow<T>(T x, T y) where T : struct, IReal<T>
    {
        if (typeof(T) == typeof(Tracked))
            return Lanewise.Map(x, y, Math.Pow);
        if (T.Count == 1)
            return Math.Pow(Lane.Of(x, 0), Lane.Of(y, 0));
        T exponent = y * T.Log(x);
        T power = T.Exp(exponent);
        T unusual = ~Lane.IsFinite(exponent);
        return T.Any(unusual) ? T.Choose(unusual, Lanewise.Map(x, y, static (x, y) => Math.Pow(x, y)), power) : power;
    }

    /// <summary>−1, 0 or 1, by the sign of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sign<T>(T x) where T : struct, IReal<T> => T.Choose(x > 0, 1, T.Choose(x < 0, -1, x));

    /// <summary>sin x.</summary>
    public static T Sin<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Sin);

    /// <summary>cos x.</summary>
    public static T Cos<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Cos);

    /// <summary>tan x.</summary>
    public static T Tan<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Tan);

    /// <summary>arcsin x.</summary>
    public static T Asin<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Asin);

    /// <summary>arccos x.</summary>
    public static T Acos<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Acos);

    /// <summary>arctan x.</summary>
    public static T Atan<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Atan);

    /// <summary>sinh x.</summary>
    public static T Sinh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Sinh);

    /// <summary>cosh x.</summary>
    public static T Cosh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Cosh);

    /// <summary>tanh x.</summary>
    public static T Tanh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Tanh);

    /// <summary>arsinh x.</summary>
    public static T Asinh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Asinh);

    /// <summary>arcosh x.</summary>
    public static T Acosh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Acosh);

    /// <summary>artanh x.</summary>
    public static T Atanh<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, Math.Atanh);

    /// <summary>ln(1 + e^x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1PExp<T>(T x) where T : struct, IReal<T> => (x & x > 0) + T.Log1P(T.Exp(-T.Abs(x)));

    /// <summary>ln(1 − e^x), for x ≤ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1MExp<T>(T x) where T : struct, IReal<T> => LogSpace.Complement(x);

    /// <summary>ln(e^x − 1), for x ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogExpM1<T>(T x) where T : struct, IReal<T> => x + LogSpace.Complement(-x);

    /// <summary>ln(e^a + e^b).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogAddExp<T>(T a, T b) where T : struct, IReal<T>
    {
        // Equal infinities have no difference, but their gap is 0.
        T gap = T.Abs(a - b) & ~(a <= b & a >= b);
        return T.Max(a, b) + T.Log1P(T.Exp(-gap));
    }

    /// <summary>e^x − 1 − x, accurate near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpBeyondLinear<T>(T x) where T : struct, IReal<T> => LogSpace.ExpBeyondLinear(x);

    /// <summary>Φ(z).</summary>
    public static T NormalCdf<T>(T z) where T : struct, IReal<T> => StandardNormal.Cdf(z);

    /// <summary>ln Φ(z), accurate in both tails.</summary>
    public static T LogNormalCdf<T>(T z) where T : struct, IReal<T> => StandardNormal.LogCdf(z);

    /// <summary>φ(z) / Φ(−z).</summary>
    public static T NormalHazard<T>(T z) where T : struct, IReal<T> => StandardNormal.Hazard(z);

    /// <summary>The logarithm of <see cref="NormalHazard"/>, or its first or second derivative.</summary>
    public static T LogNormalHazard<T>(T z, int order = 0) where T : struct, IReal<T> => StandardNormal.LogHazard(z, order);

    /// <summary>The z at which ln Φ(z) has the given value.</summary>
    public static T NormalQuantileFromLog<T>(T logProbability) where T : struct, IReal<T> => StandardNormal.QuantileFromLog(logProbability);

    /// <summary>erf x.</summary>
    public static T Erf<T>(T x) where T : struct, IReal<T> => StandardNormal.Erf(x);

    /// <summary>1 − erf x.</summary>
    public static T Erfc<T>(T x) where T : struct, IReal<T> => StandardNormal.Erfc(x);

    /// <summary>ln Γ(a).</summary>
    public static T LogGamma<T>(T a) where T : struct, IReal<T> => Lanewise.Map(a, GammaFunction.Log);

    /// <summary>The derivative of ln Γ of order n + 1: the digamma function for n = 0.</summary>
    public static T Polygamma<T>(int n, T x) where T : struct, IReal<T> =>
        Lanewise.Map<T>(n, x, static (n, x) => GammaFunction.Polygamma((int)n, x));

    /// <summary>ln Γ(a + d) − ln Γ(a), accurate also where d is small beside a.</summary>
    public static T LogGammaRatio<T>(T a, T d) where T : struct, IReal<T> => Lanewise.Map(a, d, GammaFunction.LogRatio);

    /// <summary>The regularised lower incomplete gamma function P(a, x).</summary>
    public static T GammaP<T>(T a, T x) where T : struct, IReal<T> => Lanewise.Map(a, x, Special.GammaP);

    /// <summary>Q(a, x) = 1 − P(a, x).</summary>
    public static T GammaQ<T>(T a, T x) where T : struct, IReal<T> => Lanewise.Map(a, x, Special.GammaQ);

    /// <summary>ln P(a, x), or its derivative of order <paramref name="da"/> in a and <paramref name="dx"/> in x, up to 3 in all.</summary>
    public static T LogGammaP<T>(T a, T x, int da = 0, int dx = 0) where T : struct, IReal<T> =>
        GammaPartials<T>.Of(a, x, upper: false, da, dx);

    /// <summary>ln Q(a, x), or its derivative of order <paramref name="da"/> in a and <paramref name="dx"/> in x, up to 3 in all.</summary>
    public static T LogGammaQ<T>(T a, T x, int da = 0, int dx = 0) where T : struct, IReal<T> =>
        GammaPartials<T>.Of(a, x, upper: true, da, dx);

    /// <summary>The log hazard at x of a gamma distribution with shape a, or a derivative of it in a and x, up to 2 in all.</summary>
    public static T LogGammaHazard<T>(T a, T x, int da = 0, int dx = 0) where T : struct, IReal<T> =>
        Lanewise.Map(a, x, (da, dx), static (a, x, order) => IncompleteGamma.LogHazard(a, x, order.da, order.dx));

    /// <summary>The x at which −ln Q(a, x) has the given value.</summary>
    public static T GammaQuantile<T>(T a, T cumulativeHazard) where T : struct, IReal<T> =>
        Lanewise.Map(a, cumulativeHazard, InverseGammaTail.Solve);
}
