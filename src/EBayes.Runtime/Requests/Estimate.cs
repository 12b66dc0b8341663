using EBayes.Requests;
using static System.FormattableString;

namespace EBayes;

/// <summary>An estimate, or the reason why there is none. A figure that was not asked for, or does not exist, is null.</summary>
public readonly struct Estimate
{
    private readonly double value;
    private readonly double standardError;
    private readonly double lower;
    private readonly double upper;
    private readonly double posteriorRisk;
    private readonly double posteriorMse;
    private readonly double monteCarloError;

    // The reason where the value is NaN, and otherwise the warning. One field for both keeps the struct to a cache line.
    private readonly string? note;

    internal Estimate(double value, double standardError, string? note)
    {
        (this.value, this.standardError, this.note) = (value, standardError, note);
        lower = upper = posteriorRisk = posteriorMse = monteCarloError = double.NaN;
    }

    internal Estimate(in Outcome outcome, string? warning)
    {
        (value, note) = outcome.Undefined is null ? (outcome.Value, outcome.Warning ?? warning) : (double.NaN, outcome.Undefined);
        (standardError, lower, upper) = (outcome.StandardError, outcome.Lower, outcome.Upper);
        (posteriorRisk, posteriorMse, monteCarloError) = (outcome.PosteriorRisk, outcome.PosteriorMse, outcome.MonteCarloError);
    }

    /// <summary>Whether the estimate exists.</summary>
    public bool HasValue => !double.IsNaN(value);

    /// <summary>The estimate.</summary>
    /// <exception cref="InvalidOperationException">The estimate does not exist.</exception>
    public double Value => HasValue ? value : throw new InvalidOperationException($"The estimate is undefined: {note}");

    /// <summary>Why the estimate does not exist; null if it does.</summary>
    public string? Reason => HasValue ? null : note;

    /// <summary>What to know before trusting the value, if anything.</summary>
    public string? Warning => HasValue ? note : null;

    /// <summary>The standard error of a maximum likelihood estimate, or the posterior standard deviation.</summary>
    public double? StandardError => Figure(standardError);

    /// <summary>The confidence or credible interval. It may exist where the estimate does not.</summary>
    public (double Lower, double Upper)? Interval => double.IsNaN(lower) || double.IsNaN(upper) ? null : (lower, upper);

    /// <summary>The expected loss under the posterior; for E-Bayes, the E-posterior risk.</summary>
    public double? PosteriorRisk => Figure(posteriorRisk);

    /// <summary>The expected squared error under the posterior; for E-Bayes, the E-MSE.</summary>
    public double? PosteriorMse => Figure(posteriorMse);

    /// <summary>The standard error that a chain's finite length leaves in the value.</summary>
    public double? MonteCarloError => Figure(monteCarloError);

    /// <summary>The value to six digits or the reason, with the standard error, interval and warning that it has, in any culture.</summary>
    public override string ToString() =>
        (HasValue ? Invariant($"{value:G6}") : $"undefined ({note})")
        + (StandardError is null ? "" : Invariant($", standard error {standardError:G3}"))
        + (Interval is null ? "" : Invariant($", interval {lower:G6} to {upper:G6}"))
        + (Warning is null ? "" : $" (warning: {note})");

    private static double? Figure(double figure) => double.IsNaN(figure) ? null : figure;
}
