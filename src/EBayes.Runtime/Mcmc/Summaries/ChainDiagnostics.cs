namespace EBayes.Mcmc.Summaries;

/// <summary>How well a chain explored one unknown, after the burn-in.</summary>
/// <param name="Parameter">The parameter's index.</param>
/// <param name="Acceptance">The share of its proposals that were accepted.</param>
/// <param name="EffectiveSize">How many independent draws would give its mean as precisely.</param>
/// <param name="SplitRHat">Gelman and Rubin's ratio between the chain's two halves, which is near 1 if they agree.</param>
/// <param name="MonteCarloError">The standard error of the mean of its draws.</param>
internal readonly record struct ChainDiagnostics(
    int Parameter, double Acceptance, double EffectiveSize, double SplitRHat, double MonteCarloError)
{
    private const int MostLags = 64;

    /// <summary>Examines an unknown's draws, and overwrites them.</summary>
    public static ChainDiagnostics Of(int parameter, double acceptance, Span<double> draws)
    {
        (double mean, double deviation) = Spread.Of(draws);
        foreach (ref double draw in draws)
            draw = (draw - mean) / deviation;
        double rHat = SplitRHatOf(draws);
        double size = Math.Min(1 / Math.Abs(VarianceOfMean(draws)), draws.Length);
        return new(parameter, acceptance, size, rHat, deviation / Math.Sqrt(size));
    }

    private static double SplitRHatOf(ReadOnlySpan<double> draws)
    {
        int half = draws.Length / 2;
        (Spread first, Spread second) = (Spread.Of(draws[..half]), Spread.Of(draws[^half..]));
        double ratio = (first.Mean - second.Mean) / double.Hypot(first.Deviation, second.Deviation);
        return Math.Sqrt((half - 1.0) / half + ratio * ratio);
    }

    /// <summary>Geyer's initial monotone sequence estimate, for centred draws.</summary>
    private static double VarianceOfMean(Span<double> draws)
    {
        double sum = -Autocovariance(draws, 0), last = double.PositiveInfinity;
        for (int lag = 0; lag < MostLags; lag += 2)
        {
            last = Math.Min(last, Autocovariance(draws, lag) + Autocovariance(draws, lag + 1));
            if (!(last > 0))
                return sum / draws.Length;
            sum += 2 * last;
        }

        // The memory is long. Averages of four have the same mean and a quarter of the memory, which keeps the work linear.
        for (int i = 0; i < draws.Length / 4; i++)
            draws[i] = (draws[4 * i] + draws[4 * i + 1] + draws[4 * i + 2] + draws[4 * i + 3]) / 4;
        return VarianceOfMean(draws[..(draws.Length / 4)]);
    }

    private static double Autocovariance(ReadOnlySpan<double> draws, int lag)
    {
        double sum = 0;
        for (int i = lag; i < draws.Length; i++)
            sum += draws[i] * draws[i - lag];
        return sum / draws.Length;
    }
}
