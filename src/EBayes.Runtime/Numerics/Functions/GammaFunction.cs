using MathNet.Numerics;

namespace EBayes.Functions;

/// <summary>ln Γ, its differences and its derivatives, for arguments above 0.</summary>
internal static class GammaFunction
{
    /// <summary>From here on, Stirling's series is exact to a double's last digit.</summary>
    public const double Large = 12;

    /// <summary>B(2k) / (2k · (2k − 1)), the factor of x^(1 − 2k) in Stirling's series.</summary>
    private static ReadOnlySpan<double> Stirling =>
        [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156, -3617.0 / 122400];

    public static double Log(double a) => a switch
    {
        // Near its zeros, only a difference keeps ln Γ's relative accuracy.
        > 0.75 and < 1.25 => LogRatio(1, a - 1),
        > 1.75 and < 2.25 => LogRatio(2, a - 2),
        0 or double.PositiveInfinity => double.PositiveInfinity,
        > 0 and < 1e-17 => -Math.Log(a),
        > 0 => SpecialFunctions.GammaLn(a),
        _ => double.NaN,
    };

    /// <summary>ln Γ(a + d) − ln Γ(a).</summary>
    public static double LogRatio(double a, double d)
    {
        if (!(Math.Abs(d) <= a / 2 && a > 0))
            return Log(a + d) - Log(a);

        // Each product Π(1 + q) is held as its excess over 1, which stays proportional to d.
        double shifted = 0;
        for (; Math.Min(a, a + d) < Large; a++)
            shifted += d / a * (1 + shifted);

        double excess = -d / (a + d);
        double squareExcess = excess * (2 + excess);
        double power = 1 / a;
        double remainder = 0;
        foreach (double coefficient in Stirling)
        {
            remainder += coefficient * power * excess;
            excess += squareExcess * (1 + excess);
            power /= a * a;
        }

        return (a + d - 0.5) * LogSpace.Log1P(d / a) - d + d * Math.Log(a) + remainder - LogSpace.Log1P(shifted);
    }

    /// <summary>The derivative of ln Γ of order n + 1.</summary>
    public static double Polygamma(int n, double x)
    {
        if (!(x >= 0))
            return double.NaN;

        double shifted = 0;
        for (; x < Large + 2 * n; x++)
            shifted += PowerDerivative(-1, n, x);
        double leading = n == 0 ? Math.Log(x) : PowerDerivative(-1, n - 1, x);
        return leading - 0.5 * PowerDerivative(-1, n, x) + StirlingRemainder(n + 1, x) - shifted;
    }

    /// <summary>A derivative of ln Γ(x) − (x − ½) ln x + x − ½ ln 2π, for an x that is <see cref="Large"/>.</summary>
    public static double StirlingRemainder(int order, double x)
    {
        double inverseSquare = 1 / (x * x);
        double sum = 0;
        for (int k = Stirling.Length - 1; k >= 0; k--)
            sum = sum * inverseSquare + Stirling[k] * Falling(-1 - 2 * k, order);
        return sum * InversePower(x, order + 1);
    }

    private static double PowerDerivative(int power, int order, double x) => Falling(power, order) * InversePower(x, order - power);

    private static double Falling(int from, int factors)
    {
        double product = 1;
        for (int i = 0; i < factors; i++)
            product *= from - i;
        return product;
    }

    private static double InversePower(double x, int exponent)
    {
        double inverse = 1 / x;
        double product = inverse;
        for (int i = 1; i < exponent; i++)
            product *= inverse;
        return product;
    }
}
