namespace EBayes.Quadrature;

/// <summary>Finds a function's roots, slopes and maxima from its values alone.</summary>
internal static class Search
{
    /// <summary>A root between two points at which f has opposite signs, by Chandrupatla's method; NaN if f is NaN on the way.</summary>
    public static double Root<F>(ref F f, double a, double atA, double b, double atB, double resolution)
        where F : struct, IFunction
    {
        if (atA == 0 || atB == 0)
            return atA == 0 ? a : b;
        double fraction = double.IsFinite(atA - atB) ? Math.Clamp(atA / (atA - atB), 0.01, 0.99) : 0.5;
        for (int step = 0; step < 200; step++)
        {
            double x = a + fraction * (b - a), value = f.At(x);
            if (double.IsNaN(value))
                return value;
            (double c, double atC) = value > 0 == atA > 0 ? (a, atA) : (b, atB);
            if (value > 0 != atA > 0)
                (b, atB) = (a, atA);
            (a, atA) = (x, value);

            double best = Math.Abs(atA) < Math.Abs(atB) ? a : b;
            double least = (resolution + 4e-16 * Math.Abs(best)) / Math.Abs(b - a);
            if (value == 0 || least > 0.5)
                return best;

            // Inverse quadratic interpolation is safe only where the parabola through the three points is monotone.
            double xi = (a - b) / (c - b), phi = (atA - atB) / (atC - atB);
            fraction = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                ? atA / (atB - atA) * atC / (atB - atC) + (c - a) / (b - a) * atA / (atC - atA) * atB / (atC - atB)
                : 0.5;
            fraction = Math.Clamp(fraction, least, 1 - least);
        }

        return double.NaN;
    }

    /// <summary>The first root in the direction of a stride that grows until f changes sign; infinite if it never does.</summary>
    public static double RootBeyond<F>(ref F f, double from, double atFrom, double stride, double resolution) where F : struct, IFunction
    {
        for (int step = 0; step < 100 && !double.IsNaN(atFrom); step++, stride *= 3)
        {
            double to = from + stride, atTo = f.At(to);
            if (atTo > 0 != atFrom > 0 && !double.IsNaN(atTo))
                return Root(ref f, from, atFrom, to, atTo, resolution);
            (from, atFrom) = (to, atTo);
        }

        return double.IsNaN(atFrom) ? atFrom : stride * double.PositiveInfinity;
    }

    /// <summary>The derivative, by central differences of the fourth order.</summary>
    public static double Slope<F>(F f, double x, double step) where F : struct, IFunction =>
        (8 * (f.At(x + step) - f.At(x - step)) - (f.At(x + 2 * step) - f.At(x - 2 * step))) / (12 * step);

    /// <summary>A local maximum by golden sections, from a point that is at least as high as the two ends.</summary>
    public static (double At, double Value) Maximum<F>(ref F f, double lower, double best, double atBest, double upper, int steps)
        where F : struct, IFunction
    {
        const double Section = 0.3819660112501051;
        for (int step = 0; step < steps; step++)
        {
            double x = best + Section * (upper - best > best - lower ? upper - best : lower - best), value = f.At(x);
            if (value > atBest)
                (lower, upper, best, atBest) = x > best ? (best, upper, x, value) : (lower, best, x, value);
            else
                (lower, upper) = x > best ? (lower, x) : (x, upper);
        }

        return (best, atBest);
    }
}
