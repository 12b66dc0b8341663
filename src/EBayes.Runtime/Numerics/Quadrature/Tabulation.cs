using EBayes.Arithmetic;

namespace EBayes.Quadrature;

/// <summary>
/// A costly smooth function on the real line, replaced by Chebyshev interpolants that are made where it is first asked for.
/// </summary>
/// <remarks>The panels are fixed and split only by their own error, so a value never depends on what was asked before.</remarks>
/// <param name="function">The function.</param>
/// <param name="tolerance">The absolute error allowed. Where it cannot be met the value is NaN.</param>
internal sealed class Tabulation(Func<double, double> function, double tolerance)
{
    private const int Points = 16, MostSplits = 8;
    private readonly Dictionary<int, Panel> panels = [];

    public double At(double x)
    {
        if (!double.IsFinite(x))
            return double.NaN;

        // Panel ±k spans 2^k to 2^(k+1), and panel 0 spans −2 to 2.
        int octave = Math.Abs(x) < 2 ? 0 : Math.ILogB(x), key = x < 0 ? -octave : octave;
        if (!panels.TryGetValue(key, out Panel? panel))
            panels[key] = panel = octave == 0 ? Fit(0, 2) : Fit(Math.CopySign(Math.ScaleB(1.5, octave), x), Math.ScaleB(0.5, octave));
        for (int splits = 0; !panel.IsAccurate; splits++)
        {
            if (splits == MostSplits)
                return double.NaN;
            double half = panel.Radius / 2;
            panel = x < panel.Centre ? panel.Left ??= Fit(panel.Centre - half, half) : panel.Right ??= Fit(panel.Centre + half, half);
        }

        return Chebyshev.Sum<Scalar>(Lane.Vectors<Scalar>(panel.Coefficients.AsSpan()), 1, (x - panel.Centre) / panel.Radius).Value;
    }

    private Panel Fit(double centre, double radius)
    {
        double[] coefficients = new double[Points];
        Chebyshev.Fit([.. Enumerable.Range(0, Points).Select(i => function(centre + radius * Chebyshev.Node(i, Points)))], coefficients);
        double error = Math.Abs(coefficients[^1]) + Math.Abs(coefficients[^2]);
        return new(centre, radius, coefficients, error <= tolerance + 2e-14 * Math.Abs(coefficients[0]));
    }

    private sealed record Panel(double Centre, double Radius, double[] Coefficients, bool IsAccurate)
    {
        public Panel? Left { get; set; }

        public Panel? Right { get; set; }
    }
}
