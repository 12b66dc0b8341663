using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>The derivatives in a of Box and Cox's (e^(a·u) − 1) / a, and of its inverse ln(1 + a·u) / a.</summary>
/// <remarks>Each is φ(a·u) / a. Leibniz's rule on that times a gives a recurrence, and where that would cancel there is a series.</remarks>
internal static class BoxCox
{
    private const int Terms = 20;

    /// <summary>The lanes where both functions round to u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T IsLinear<T>(T a, T u) where T : struct, IReal<T> => T.Abs(a) <= 0 | T.Abs(a * u) < 1e-17;

    /// <summary>Near 0 it is u^(n + 1) · Σ z^k / (k! · (n + k + 1)), with z = a·u.</summary>
    public static T Exponential<T>(T a, T u, int order) where T : struct, IReal<T>
    {
        T z = a * u, value = T.ExpM1(z) / a, grown = T.Exp(z), power = u, series = 0;
        for (int n = 1; n <= order; n++)
            (grown, power, value) = (grown * u, power * u, (grown * u - n * value) / a);
        T near = T.Abs(z) < 1;
        for (int k = Terms; k >= 0 && T.Any(near); k--)
            series = T.MultiplyAdd(series, z * (1.0 / (k + 1)), 1.0 / (order + k + 1));
        return T.Choose(near, power * series, value);
    }

    /// <summary>Near 0 it is u · (−u)^n · Σ (−z)^k · (k + n)! / (k! · (n + k + 1)).</summary>
    public static T Logarithm<T>(T a, T u, int order) where T : struct, IReal<T>
    {
        T z = a * u, value = T.Log1P(z) / a, ratio = u / (1 + z), slope = ratio, power = u, series = 0;
        for (int n = 1; n <= order; n++)
            (slope, power, value) = (-n * ratio * slope, -n * u * power, (slope - n * value) / a);
        T near = T.Abs(z) < 0.125;
        for (int k = Terms; k >= 0 && T.Any(near); k--)
            series = T.MultiplyAdd(series, z * (-(k + order + 1.0) / (k + 1)), 1.0 / (order + k + 1));
        return T.Choose(near, power * series, value);
    }
}
