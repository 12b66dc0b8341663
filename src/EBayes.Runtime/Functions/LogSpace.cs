using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>Differences near logarithms and exponentials, in forms that do not cancel.</summary>
internal static class LogSpace
{
    public const double Half = -0.6931471805599453;

    /// <summary>ln(1 − e^x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Complement<T>(T x) where T : struct, IReal<T>
    {
        T near = x > Half;
        T power = T.Exp(x);
        T rest = T.Choose(near, 0 - T.ExpM1(x), 1 - power);

        // Far from 0, what the subtraction rounded away is put back, as in ln(1 + x).
        return T.Log(rest) + ((1 - rest - power) / rest & ~near);
    }

    public static double Complement(double x) => Complement<Scalar>(x).Value;

    public static double Log1P(double x) => Scalar.Log1P(x).Value;

    /// <summary>e^s − 1 − s.</summary>
    public static double ExpBeyondLinear(double s)
    {
        if (!(Math.Abs(s) < 0.5))
            return Math.Exp(s) - 1 - s;
        double term = s * s / 2;
        double sum = term;
        for (int n = 3; Math.Abs(term) > 1e-17 * sum; n++)
        {
            term *= s / n;
            sum += term;
        }

        return sum;
    }
}
