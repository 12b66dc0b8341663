namespace EBayes.Quadrature;

/// <summary>Roughly where a function on the real line has its peak, and how wide that is.</summary>
internal readonly record struct Bump(double Centre, double Scale)
{
    private const int Points = Line.MostAtOnce;

    /// <summary>Climbs from this guess to a peak. Its centre is NaN if the function is nowhere above 0.</summary>
    /// <param name="integrand">The function.</param>
    /// <param name="settled">Whether the result is a peak, and not merely the last high point seen.</param>
    public Bump Locate(ILogIntegrand integrand, out bool settled)
    {
        Span<double> points = stackalloc double[Points], logs = stackalloc double[Points];
        (double centre, double step) = this;
        Bump found = new(double.NaN, double.NaN);
        settled = false;
        for (int round = 0; round < 120 && step < 1e100; round++)
        {
            for (int i = 0; i < Points; i++)
                points[i] = centre + step * (i - Points / 2);
            integrand.Evaluate(points, logs, 0);
            int best = Points / 2;
            for (int i = 0; i < Points; i++)
                logs[i] = double.IsNaN(logs[i]) ? double.NegativeInfinity : logs[i];
            for (int i = 0; i < Points; i++)
                best = logs[i] > logs[best] ? i : best;

            if (double.IsFinite(logs[best]))
                found = new(points[best], step);
            if (best is 0 or Points - 1 || !double.IsFinite(logs[best]))
            {
                (centre, step) = (points[best], 3 * step);
                continue;
            }

            // The parabola through the best three points gives the peak and its width, if they are neither too close nor too far apart.
            // A huge logarithm is measured in units well above its rounding.
            double unit = Math.Max(1, 1e-12 * Math.Abs(logs[best]));
            double bend = (2 * logs[best] - logs[best - 1] - logs[best + 1]) / unit, rise = (logs[best + 1] - logs[best - 1]) / unit;
            centre = points[best] + (bend > 0 && double.IsFinite(bend) ? step * rise / (2 * bend) : 0);
            settled = bend <= 4 && logs[best] - Math.Min(logs[0], logs[^1]) >= 0.5 * unit;
            if (settled || (bend > 4 && step < 1e-14 * Math.Abs(centre)))
                return new(centre, step / Math.Clamp(Math.Sqrt(bend), 0.5, 2));
            step = bend <= 4 ? 4 * step : step / (double.IsFinite(bend) ? Math.Min(Math.Sqrt(bend), 8) : 4);
        }

        return found;
    }
}
