namespace EBayes.Mcmc.Summaries;

/// <summary>The mean and the standard deviation of some values.</summary>
internal readonly record struct Spread(double Mean, double Deviation)
{
    public static Spread Of(ReadOnlySpan<double> values)
    {
        double mean = 0, unit = double.Epsilon, squares = 0;
        foreach (double value in values)
            mean += value / values.Length;

        // In units of the greatest deviation, no square overflows.
        foreach (double value in values)
            unit = Math.Max(unit, Math.Abs(value - mean));
        foreach (double value in values)
            squares += (value - mean) / unit * ((value - mean) / unit);
        return new(mean, unit * Math.Sqrt(squares / (values.Length - 1)));
    }
}
