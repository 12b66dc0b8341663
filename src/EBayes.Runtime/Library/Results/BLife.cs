using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Results;

/// <summary>The time by which a percentage of the units has failed.</summary>
internal static class BLife
{
    public static QuantileTarget B10 { get; } = Of(10);

    public static QuantileTarget Of(int percent) => new($"quantile:{Figure.Exact(percent / 100.0)}", percent / 100.0);

    public static string Name(QuantileTarget target, LifeSample data) =>
        $"B{Math.Round(100 * target.At)} life{(data.IsLogarithmic ? " (ln time)" : "")}";

    public static string Name(QuantileTarget target, LifeSample data, string? where) =>
        where is null ? Name(target, data) : $"{Name(target, data)} at {where}";

    /// <summary>A caution if the data end before a tenth of the units has failed, or begin after.</summary>
    public static IEnumerable<string> Extrapolation(SurvivalCurve estimate) =>
        estimate.FailedAtEnd < B10.At ? [Caution(estimate.FailedAtEnd, "last")]
        : estimate.FailedAtStart > B10.At ? [Caution(estimate.FailedAtStart, "first")]
        : [];

    private static string Caution(double failed, string end) =>
        $"{(failed > 0 ? $"about {Figure.Rounded(100 * failed, digits: 2)}%" : "none")} had failed by the {end} time in the data, so the "
        + "B10 life is an extrapolation. It rests on the distribution's form, and its interval does not allow for that.";
}
