namespace EBayes.Nuts.Sampling;

/// <summary>Tunes a step size until a given share of proposals is accepted, with Hoffman and Gelman's (2014) constants.</summary>
internal struct DualAveraging(double first)
{
    private const double Wanted = 0.8, Shrinkage = 0.05, Delay = 10, Forgetting = 0.75;

    private readonly double anchor = Math.Log(10 * first);
    private double shortfall;
    private int count;

    /// <summary>The step to try next.</summary>
    public double Step { get; private set; } = first;

    /// <summary>ln of the step to keep.</summary>
    public double LogAverage { get; private set; }

    public void Learn(double acceptance)
    {
        count++;
        shortfall += (Wanted - acceptance - shortfall) / (count + Delay);
        double log = anchor - Math.Sqrt(count) / Shrinkage * shortfall;

        // The feedback would amplify the last digit of a density until two processors, or two units of time, gave different chains.
        log = Math.Round(64 * log) / 64;
        Step = Math.Exp(log);
        LogAverage += (log - LogAverage) * Math.Pow(count, -Forgetting);
    }
}
