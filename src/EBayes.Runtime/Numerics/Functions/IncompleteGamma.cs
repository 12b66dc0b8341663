namespace EBayes.Functions;

/// <summary>The logarithms of the regularised incomplete gamma functions P and Q.</summary>
/// <remarks>
/// The tail that lies away from the mode is x^a · e^(−x) / Γ(a) times a series, a continued fraction or an integral, and its
/// logarithm never underflows. The other tail is its complement. No method takes more than about a hundred steps.
/// </remarks>
internal static class IncompleteGamma
{
    /// <summary>Beyond this shape, the series and the fraction are slow near the mode.</summary>
    private const double LargeShape = 100;

    private const double SmallArgument = 1.5;

    /// <summary>One tail. Its derivatives in a are valid only if <paramref name="inShape"/> asks for them.</summary>
    public static GammaTail LogTail(double a, double x, bool upper, bool inShape = false)
    {
        if (!(a > 0 && x >= 0))
            return GammaTail.FromSlope(a, x, upper, double.NaN * new ShapeJet(), double.NaN * new ShapeJet());
        if (x == 0 || double.IsInfinity(x) || double.IsInfinity(a))
            return new(upper, new ShapeJet(upper == x < a ? 0 : double.NegativeInfinity), default, default, 0);

        ShapeJet logKernel = LogKernel(a, x, inShape);
        GammaTail tail = a switch
        {
            >= LargeShape when x < 2 * a => GammaTailIntegral.Evaluate(a, x, logKernel),
            < 1 when x < SmallArgument => SmallShapeSeries(a, x, inShape),
            _ when x < Math.Max(a, SmallArgument) => Series(a, x, logKernel, inShape),
            _ => ContinuedFraction(a, x, logKernel, inShape),
        };
        if (tail.IsUpper == upper)
            return tail;

        ShapeJet log = tail.Log.LogComplement();
        return GammaTail.FromSlope(a, x, upper, log, (upper ? -1 : 1) * (logKernel - log).Exp());
    }

    /// <summary>ln(density / Q), or a derivative of it, up to the second in all.</summary>
    public static double LogHazard(double a, double x, int da, int dx)
    {
        if (double.IsPositiveInfinity(x) && double.IsFinite(a))
            return 0;
        GammaTail tail = LogTail(a, x, upper: true, inShape: da > 0);
        if (dx > 0)
            return dx == 1 ? tail.Bend[da] / x : tail.Twist / x / x;

        // Far out the slope is the continued fraction itself, in which the density has no part. Far below it underflows.
        return tail.Log.Value < -1
            ? (-1 / x * tail.Slope).Log()[da]
            : (LogKernel(a, x, da > 0) - tail.Log - new ShapeJet(Math.Log(x)))[da];
    }

    /// <summary>ln(x^a · e^(−x) / Γ(a)).</summary>
    private static ShapeJet LogKernel(double a, double x, bool inShape)
    {
        if (a < GammaFunction.Large)
        {
            double logX = Math.Log(x);
            return new ShapeJet(a * logX - x - GammaFunction.Log(a), logX) - LogGammaDerivatives(a, inShape);
        }

        // The three terms cancel near the mode, so Stirling's formula is subtracted by hand.
        double logRatio = x > a / 2 ? LogSpace.Log1P((x - a) / a) : x / a > 1e-300 ? Math.Log(x / a) : Math.Log(x) - Math.Log(a);
        double fall = logRatio > 0.5 ? x - a - a * logRatio : a * LogSpace.ExpBeyondLinear(logRatio);
        double value = 0.5 * Math.Log(a / Math.Tau) - fall - GammaFunction.StirlingRemainder(0, a);
        if (!inShape)
            return new ShapeJet(value);
        double first = logRatio + 0.5 / a - GammaFunction.StirlingRemainder(1, a);
        return new(value, first, -GammaFunction.Polygamma(1, a), -GammaFunction.Polygamma(2, a));
    }

    private static ShapeJet LogGammaDerivatives(double a, bool wanted) =>
        wanted ? new(0, GammaFunction.Polygamma(0, a), GammaFunction.Polygamma(1, a), GammaFunction.Polygamma(2, a)) : default;

    /// <summary>P = kernel · Σ x^n / (a (a + 1) … (a + n)).</summary>
    private static GammaTail Series(double a, double x, ShapeJet logKernel, bool inShape)
    {
        ShapeJet term = new ShapeJet(1) / new ShapeJet(a, 1);
        ShapeJet sum = term;
        for (int n = 1; term.Value > 1e-19 * sum.Value; n++)
        {
            term = inShape ? x * term / new ShapeJet(a + n, 1) : new(term.Value * (x / (a + n)));
            sum += term;
        }

        return GammaTail.FromSlope(a, x, isUpper: false, logKernel + sum.Log(), new ShapeJet(1) / sum);
    }

    /// <summary>P = x^a / Γ(a + 1) · (1 + Σ a (−x)^n / (n! (a + n))). Each logarithm vanishes with a, as Q does.</summary>
    private static GammaTail SmallShapeSeries(double a, double x, bool inShape)
    {
        ShapeJet sum = default;
        double term = 1;
        for (int n = 1; Math.Abs(term) > 1e-18 * x; n++)
        {
            term *= -x / n;
            sum += term * (new ShapeJet(a, 1) / new ShapeJet(a + n, 1));
        }

        double logX = Math.Log(x);
        ShapeJet log = new ShapeJet(a * logX - GammaFunction.LogRatio(1, a), logX) - LogGammaDerivatives(a + 1, inShape) + sum.Log1P();
        ShapeJet slope = Math.Exp(-x) * new ShapeJet(a, 1) / (new ShapeJet(1) + sum);
        return GammaTail.FromSlope(a, x, isUpper: false, log, slope);
    }

    /// <summary>Legendre's Q = kernel / (x + 1 − a − R₁), where Rₙ = n (n − a) / (x + 2n + 1 − a − Rₙ₊₁).</summary>
    private static GammaTail ContinuedFraction(double a, double x, ShapeJet logKernel, bool inShape)
    {
        // The depth is fixed beforehand: at a whole a the fraction ends early, but its derivatives in a do not.
        int depth = (int)(12 + 120 / x + 5 * Math.Sqrt(Math.Min(a, LargeShape) * (a / x)));
        ShapeJet first = default;
        ShapeJet second = default;
        for (int n = depth; n >= 1; n--)
        {
            (second, first) = (first, inShape
                ? n * (new ShapeJet(n - a, -1) / (new ShapeJet(x - a + 2 * n + 1, -1) - first))
                : new(n * ((n - a) / (x - a + 2 * n + 1 - first.Value))));
        }

        // In terms of the R, the derivatives in x do not cancel far out.
        ShapeJet denominator = new ShapeJet(x - a + 1, -1) - first;
        double twist = first.Value * (2 + first.Value - second.Value);
        return new(IsUpper: true, logKernel - denominator.Log(), -1 * denominator, -1 * first, twist);
    }
}
