namespace EBayes.Quadrature;

/// <summary>A smooth, rising map from t to x that is even near each of a function's peaks and geometric away from them.</summary>
/// <remarks>Its inverse is t = Σ k · asinh((x − centre) / (k · scale)) over the peaks, shifted so that t = 0 at the heaviest.</remarks>
internal sealed class SinhMap
{
    public const int MostPeaks = 4;

    private const double Stretch = 6;

    /// <summary>ln of the ratio of masses beyond which a peak's weight would underflow.</summary>
    private const double Negligible = 700;

    private readonly Bump[] peaks = new Bump[MostPeaks];
    private readonly double[] logMasses = new double[MostPeaks];
    private int count;
    private double shift;

    /// <summary>The peaks, the heaviest first. There are none if the function is nowhere above 0.</summary>
    public ReadOnlySpan<Bump> Peaks => peaks.AsSpan(0, count);

    /// <summary>The centres of the outermost peaks.</summary>
    public (double From, double To) Hull { get; private set; }

    /// <summary>Climbs from a guess, and from any others, and keeps each distinct peak that they lead to.</summary>
    public void Fit(ILogIntegrand integrand, Bump guess, ReadOnlySpan<Bump> others)
    {
        peaks[0] = guess.Locate(integrand, out _);
        count = double.IsNaN(peaks[0].Centre) ? 0 : 1;
        if (count == 1 && !others.IsEmpty)
            logMasses[0] = LogMass(integrand, peaks[0]);
        foreach (Bump other in others)
        {
            if (!IsKnown(other) && other.Locate(integrand, out bool settled) is var found && settled && !IsKnown(found))
                Insert(found, LogMass(integrand, found));
        }

        while (count > 1 && !(logMasses[count - 1] > logMasses[0] - Negligible))
            count--;
        Hull = (peaks[0].Centre, peaks[0].Centre);
        foreach (Bump peak in Peaks)
            Hull = (Math.Min(Hull.From, peak.Centre), Math.Max(Hull.To, peak.Centre));
        shift = count > 1 ? Unshifted(peaks[0].Centre) : 0;
    }

    /// <summary>x at t, with dx / dt.</summary>
    public double Point(double t, out double slope)
    {
        (double centre, double scale) = peaks[0];
        double growth = Math.Exp(t / Stretch), alone = centre + scale * Stretch / 2 * (growth - 1 / growth);
        slope = scale / 2 * (growth + 1 / growth);
        if (count == 1 || !double.IsFinite(alone))
            return alone;

        // The other peaks only add to t, so x lies between the centre and the place that the first peak alone would give.
        double rate = 0, narrowest = scale;
        foreach (Bump peak in Peaks)
            narrowest = Math.Min(narrowest, peak.Scale);
        Excess excess = new(this, t);
        double x = Search.Root(ref excess, centre, -t, alone, excess.At(alone), 1e-15 * narrowest);
        foreach (Bump peak in Peaks)
            rate += 1 / double.Hypot(peak.Scale, (x - peak.Centre) / Stretch);
        slope = 1 / rate;
        return x;
    }

    private static double LogMass(ILogIntegrand integrand, Bump peak)
    {
        double height = 0;
        integrand.Evaluate([peak.Centre], new Span<double>(ref height), 0);
        return double.IsNaN(height) ? double.NegativeInfinity : height + Math.Log(peak.Scale);
    }

    /// <summary>A narrow peak on top of a broad one is another peak.</summary>
    private bool IsKnown(Bump bump)
    {
        foreach (Bump peak in Peaks)
        {
            if (Math.Abs(bump.Centre - peak.Centre) < 2 * peak.Scale && bump.Scale > peak.Scale / 8)
                return true;
        }

        return false;
    }

    private void Insert(Bump peak, double logMass)
    {
        int place = count;
        for (count = Math.Min(count + 1, MostPeaks); place > 0 && logMass > logMasses[place - 1]; place--)
        {
            if (place < MostPeaks)
                (peaks[place], logMasses[place]) = (peaks[place - 1], logMasses[place - 1]);
        }

        if (place < MostPeaks)
            (peaks[place], logMasses[place]) = (peak, logMass);
    }

    private double Unshifted(double x)
    {
        double t = 0;
        foreach (Bump peak in Peaks)
            t += Stretch * Math.Asinh((x - peak.Centre) / (Stretch * peak.Scale));
        return t;
    }

    private readonly struct Excess(SinhMap map, double t) : IFunction
    {
        public double At(double x) => map.Unshifted(x) - map.shift - t;
    }
}
