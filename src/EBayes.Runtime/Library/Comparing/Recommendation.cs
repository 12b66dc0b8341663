using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Comparing;

/// <summary>The best fit that does not depend on the unit of time, and the estimates averaged over it and its close rivals.</summary>
internal sealed class Recommendation
{
    /// <summary>The difference in AICc within which data are usually held not to tell two models apart.</summary>
    public const double Close = 2;

    private readonly double[] weights;

    private Recommendation(Ranked[] fits)
    {
        Fits = fits;
        Averaged = [.. fits.TakeWhile(fit => fit.Aicc - Fit.Aicc <= Close)];

        // Akaike's weights. A family that is declared twice must not count twice, so its spellings share one.
        double[] support = [.. Averaged.Select(fit => Math.Exp((Fit.Aicc - fit.Aicc) / 2) / Averaged.Count(other => IsSame(fit, other)))];
        weights = Array.ConvertAll(support, each => each / support.Sum());
    }

    /// <summary>All the fits that could be recommended, from the least AICc up.</summary>
    public IReadOnlyList<Ranked> Fits { get; }

    public Ranked Fit => Fits[0];

    /// <summary>The recommended fit, and then its close rivals.</summary>
    public IReadOnlyList<Ranked> Averaged { get; }

    /// <summary>Null if no ranked family has a scale.</summary>
    /// <remarks>A fit can win by explaining early failures as negative lives. Among times it is recommended only if all do that.</remarks>
    public static Recommendation? Of(IEnumerable<Ranked> ranking, bool areTimes)
    {
        Ranked[] scaled = [.. ranking.Where(fit => fit.HasScale)];
        Ranked[] possible = [.. scaled.Where(fit => !(areTimes && fit.Lives.Any(life => life.Value < 0)))];
        return scaled.Length == 0 ? null : new(possible.Length > 0 ? possible : scaled);
    }

    /// <summary>A fit's weight in the average; null if it has no part in it.</summary>
    public double? Weight(Ranked fit) => Averaged.ToList().IndexOf(fit) is >= 0 and var index ? weights[index] : null;

    public Outcome Average(Target target)
    {
        if (Averaged.FirstOrDefault(fit => fit.Estimate(target).Undefined is not null) is { } lacking)
            return Outcome.None($"under {lacking.Word}, {lacking.Estimate(target).Undefined}");
        Outcome average = ModelAverage.Of(
            [.. Averaged.Select((fit, i) => new WeightedEstimate(weights[i], fit.Estimate(target), Scale(fit.Fit.Request, target)))],
            Fit.Fit.Request.Level);

        // The ends of a count are whole numbers.
        return target is FailuresTarget
            ? average with { Lower = Math.Floor(average.Lower + 1e-9), Upper = Math.Ceiling(average.Upper - 1e-9) }
            : average;
    }

    private static Bounds Scale(Request request, Target target) =>
        request.ConfidenceInterval == Interval.Wald || target is FailuresTarget ? Bounds.Line : target.Bind(request.Model).Range;

    private static bool IsSame(Ranked fit, Ranked other) => fit.TiesWith(other)
        && !fit.Lives.Zip(other.Lives).Any(pair => Math.Abs(pair.First.Value - pair.Second.Value) > 1e-5 * Math.Abs(pair.First.Value));
}
