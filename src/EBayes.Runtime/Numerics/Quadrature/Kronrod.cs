namespace EBayes.Quadrature;

/// <summary>Adaptive integration with the 15-point Kronrod rule, checked by the 7-point Gauss rule within it.</summary>
internal static class Kronrod
{
    public const int Points = 15;
    private const int MostPanels = 240;

    private static ReadOnlySpan<double> Abscissas =>
    [
        0, 0.20778495500789847, 0.40584515137739717, 0.58608723546769113,
        0.74153118559939444, 0.86486442335976907, 0.94910791234275852, 0.99145537112081264,
    ];

    private static ReadOnlySpan<double> Weights =>
    [
        0.20948214108472783, 0.20443294007529889, 0.19035057806478541, 0.16900472663926790,
        0.14065325971552592, 0.10479001032225018, 0.06309209262997855, 0.02293532201052922,
    ];

    private static ReadOnlySpan<double> GaussWeights =>
        [0.41795918367346939, 0, 0.38183005050511894, 0, 0.27970539148927667, 0, 0.12948496616886969, 0];

    /// <summary>One of the rule's nodes on a panel, in rising order, with its weight.</summary>
    public static (double Node, double Weight) Point(double lower, double upper, int index)
    {
        double half = (upper - lower) / 2;
        int offset = index - Points / 2;
        return (lower + half + Math.Sign(offset) * half * Abscissas[Math.Abs(offset)], half * Weights[Math.Abs(offset)]);
    }

    /// <summary>The integral from the first break to the last; NaN if the tolerance cannot be met.</summary>
    /// <param name="f">The integrand. A value that is not finite ends the work, and is passed on.</param>
    /// <param name="breaks">The ends of the first panels, in rising order.</param>
    /// <param name="tolerance">The error allowed, relative to ∫|f| plus <paramref name="floor"/>.</param>
    /// <param name="floor">A size below which the integral needs no relative accuracy.</param>
    /// <param name="partition">Receives the final panels.</param>
    public static double Integrate<F>(
        ref F f, ReadOnlySpan<double> breaks, double tolerance, double floor = 0, List<(double Lower, double Upper)>? partition = null)
        where F : struct, IFunction
    {
        Span<Panel> panels = stackalloc Panel[MostPanels];
        int count = 0;
        for (int i = 1; i < breaks.Length; i++)
        {
            if (breaks[i] <= breaks[i - 1])
                continue;
            panels[count] = Apply(ref f, breaks[i - 1], breaks[i]);
            if (!double.IsFinite(panels[count++].Sum))
                return panels[count - 1].Sum;
        }

        while (true)
        {
            double sum = 0, size = floor, error = 0;
            int worst = 0;
            for (int i = 0; i < count; i++)
            {
                (sum, size, error) = (sum + panels[i].Sum, size + panels[i].Size, error + panels[i].Error);
                worst = panels[i].Error > panels[worst].Error ? i : worst;
            }

            if (!double.IsFinite(sum))
                return sum;
            if (error <= tolerance * size)
            {
                for (int i = 0; partition is not null && i < count; i++)
                    partition.Add((panels[i].Lower, panels[i].Upper));
                return sum;
            }

            if (count == MostPanels)
                return double.NaN;
            Panel split = panels[worst];
            double middle = (split.Lower + split.Upper) / 2;
            panels[worst] = Apply(ref f, split.Lower, middle);
            panels[count++] = Apply(ref f, middle, split.Upper);
        }
    }

    private static Panel Apply<F>(ref F f, double lower, double upper) where F : struct, IFunction
    {
        double sum = 0, gauss = 0, size = 0;
        for (int i = 0; i < Points && double.IsFinite(sum); i++)
        {
            (double node, double weight) = Point(lower, upper, i);
            double value = f.At(node);
            sum += weight * value;
            size += weight * Math.Abs(value);
            gauss += GaussWeights[Math.Abs(i - Points / 2)] * value;
        }

        return new(lower, upper, sum, size, Math.Abs(sum - gauss * (upper - lower) / 2));
    }

    private readonly record struct Panel(double Lower, double Upper, double Sum, double Size, double Error);
}
