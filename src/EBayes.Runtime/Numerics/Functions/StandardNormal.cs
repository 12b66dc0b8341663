using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Functions;

/// <summary>The standard normal distribution, without branches. All of it rests on Mills' ratio, which neither tail underflows.</summary>
internal static class StandardNormal
{
    private const double Peak = 0.3989422804014327;
    private const double Root2 = 1.4142135623730951;

    public static T Cdf<T>(T z) where T : struct, IReal<T>
    {
        T tail = Density(z) * Mills(T.Abs(z));
        return T.Choose(z < 0, tail, 1 - tail);
    }

    public static T LogCdf<T>(T z) where T : struct, IReal<T>
    {
        T mills = Mills(T.Abs(z));
        return T.Choose(z < 0, T.Log(Peak * mills) - 0.5 * z * z, T.Log1P(-Density(z) * mills));
    }

    public static T Hazard<T>(T z) where T : struct, IReal<T>
    {
        T mills = Mills(T.Abs(z));
        T density = Density(z);
        return T.Choose(z < 0, density, 1) / T.Choose(z < 0, 1 - density * mills, mills);
    }

    /// <summary>ln h, or its derivative h − z, or its second derivative h · (h − z) − 1.</summary>
    public static T LogHazard<T>(T z, int order) where T : struct, IReal<T>
    {
        if (order == 0)
        {
            T mills = Mills(T.Abs(z));
            return T.Log(T.Choose(z < 0, Peak / (1 - Density(z) * mills), 1 / mills)) - (0.5 * z * z & z < 0);
        }

        T hazard = Hazard(z), far = z > 5;
        T near = order == 1 ? hazard - z : hazard * (hazard - z) - 1;
        if (!T.Any(far))
            return near;

        // Laplace's fraction h = z + R₁, where Rₙ = n / (z + Rₙ₊₁), gives both without subtracting z from h.
        T second = 0;
        for (int n = 32; n >= 2; n--)
            second = n / (z + second);
        T first = 1 / (z + second);
        return T.Choose(far, order == 1 ? first : first * (first - second), near);
    }

    public static T Erfc<T>(T x) where T : struct, IReal<T>
    {
        T tail = 2 * Peak * T.Exp(-x * x) * Mills(Root2 * T.Abs(x));
        return T.Choose(x < 0, 2 - tail, tail);
    }

    public static T Erf<T>(T x) where T : struct, IReal<T>
    {
        // Maclaurin's series, where 1 − erfc would cancel.
        T series = 0;
        for (int n = 9; n >= 1; n--)
            series = -x * x * (1.0 / n) * (series + 1.0 / (2 * n + 1));
        T far = 1 - Erfc(T.Abs(x));
        return T.Choose(T.Abs(x) < 0.3, 2 * Root2 * Peak * x * (1 + series), T.Choose(x < 0, -far, far));
    }

    public static T QuantileFromLog<T>(T logProbability) where T : struct, IReal<T>
    {
        T isLower = logProbability < LogSpace.Half;
        T logTail = T.Choose(isLower, logProbability, LogSpace.Complement(logProbability));

        // Hastings' approximation (Abramowitz and Stegun 26.2.23) is within 5e-4.
        T root = Root2 * T.Sqrt(-logTail);
        T w = root - (2.515517 + root * (0.802853 + root * 0.010328)) / (1 + root * (1.432788 + root * (0.189269 + root * 0.001308)));

        // One step of fourth order on ln Φ(−w), whose derivatives follow from the hazard h and h′ = h · (h − w).
        T mills = Mills(w);
        T step = (T.Log(Peak * mills) - 0.5 * w * w - logTail) * mills;
        T excess = 1 / mills - w;
        T cubic = (excess * (2 * excess - 1 / mills) + 1) * (1.0 / 6);
        w = T.Choose(root > 1e9, root, w + step * (1 + step * (step * cubic - 0.5 * excess)));
        return T.Choose(isLower, -w, w);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Density<T>(T z) where T : struct, IReal<T> => Peak * T.Exp(-0.5 * z * z);

    /// <summary>Φ(−z) / φ(z) for z ≥ 0, to 1e-15.</summary>
    /// <remarks>The polynomial interpolates (1 + z) times the ratio at 24 Chebyshev nodes in t = (z − 5) / (z + 5).</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mills<T>(T z) where T : struct, IReal<T>
    {
        T t = 1 - 10 / (z + 5);
        T square = t * t;
        T even = T.MultiplyAdd(square, -7.077031841982677e-10, 9.094218432472913e-09);
        T odd = T.MultiplyAdd(square, -9.99802240829343e-10, 1.1281645525139734e-08);
        even = T.MultiplyAdd(even, square, -6.589393318333421e-08);
        odd = T.MultiplyAdd(odd, square, -7.821049220473805e-08);
        even = T.MultiplyAdd(even, square, 3.2054886338682205e-07);
        odd = T.MultiplyAdd(odd, square, 4.92889412763629e-07);
        even = T.MultiplyAdd(even, square, -1.7633721137504215e-07);
        odd = T.MultiplyAdd(odd, square, -3.2780889332747656e-06);
        even = T.MultiplyAdd(even, square, -2.4805835828998953e-05);
        odd = T.MultiplyAdd(odd, square, 2.2710081536644496e-05);
        even = T.MultiplyAdd(even, square, 0.00045704392266072);
        odd = T.MultiplyAdd(odd, square, -0.00013437445842160464);
        even = T.MultiplyAdd(even, square, -0.0042012903289861386);
        odd = T.MultiplyAdd(odd, square, 1.9530682704042314e-05);
        even = T.MultiplyAdd(even, square, -0.03802659218586716);
        odd = T.MultiplyAdd(odd, square, 0.016348231274349995);
        even = T.MultiplyAdd(even, square, -0.06617760077909461);
        odd = T.MultiplyAdd(odd, square, 0.06150504584074597);
        even = T.MultiplyAdd(even, square, 0.07778159886873764);
        odd = T.MultiplyAdd(odd, square, 0.02507217930161715);
        even = T.MultiplyAdd(even, square, 1.1568486282918946);
        odd = T.MultiplyAdd(odd, square, -0.2294875382521129);
        return T.MultiplyAdd(odd, t, even) / (1 + z);
    }
}
