using EBayes.Compiled;
using EBayes.Files.Pages.Charts;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The scale of probability on which a fit is a straight line: each p is placed where its fitted quantile lies in time.</summary>
/// <remarks>For a family of location and scale in time or in its logarithm, that is the family's classical paper.</remarks>
internal sealed class ProbabilityPaper(FittedUnits? units, Site site, bool logarithmicTime)
{
    private const double Extreme = 1e-13;

    /// <summary>The percentages to label, the most wanted first.</summary>
    private static readonly double[] Percentages =
        [10, 50, 90, 1, 99, 0.1, 99.9, 0.01, 0.001, 1e-4, 99.99, 99.999, 99.9999, 5, 20, 2, 70, 30, 95, 80, 0.5, 0.2, 0.02];

    /// <summary>Null if there is no fit, or if under it some units never fail.</summary>
    private readonly FittedUnits? fitted = units is not null && double.IsFinite(units.Quantile(site, 0.9999)) ? units : null;

    public string Description => fitted is null
        ? "The scale is that of the logarithm of the cumulative hazard."
        : $"On this scale the {fitted.Structure.Distribution.Word} fit (mle) is straight; a bend in the points tells against it.";

    /// <summary>The axis that holds these probabilities, with a margin.</summary>
    public Scale Over(IEnumerable<double> probabilities)
    {
        double[] all = [.. probabilities.Select(p => Math.Clamp(p, 1e-9, 1 - 1e-9)).DefaultIfEmpty(double.NaN)];
        Tick[] ticks = Array.ConvertAll(Percentages, percent => new Tick(percent / 100, $"{Figure.Exact(percent)}%"));
        return new("fraction failed", Shift(all.Min(), 0.5), Shift(all.Max(), 2), Place, ticks);
    }

    private static double Shift(double probability, double oddsRatio) => 1 / (1 + (1 - probability) / (probability * oddsRatio));

    private double Place(double probability)
    {
        double p = Math.Clamp(probability, Extreme, 1 - Extreme);
        return fitted is null || double.IsNaN(p) ? Math.Log(-Numerics.Log1P(-p))
            : logarithmicTime ? Math.Log(fitted.Quantile(site, p)) : fitted.Quantile(site, p);
    }
}
