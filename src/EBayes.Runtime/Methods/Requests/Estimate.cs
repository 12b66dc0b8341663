using System.Runtime.CompilerServices;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes;

/// <summary>An estimate, or the reason why there is none. A figure that was not asked for, or does not exist, is null.</summary>
public readonly struct Estimate
{
    private readonly Figure value;
    private readonly Figure standardError;
    private readonly Figure lower;
    private readonly Figure upper;
    private readonly Figure posteriorRisk;
    private readonly Figure posteriorMse;
    private readonly Figure monteCarloError;

    // The reason where there is no value, and otherwise the warning. One field for both keeps the struct to a cache line.
    private readonly string? note;

    internal Estimate(string reason) => note = reason;

    internal Estimate(in Outcome outcome, string? warning)
    {
        warning = outcome.Warning is null || warning is null ? outcome.Warning ?? warning : $"{warning} {outcome.Warning}";
        (value, note) = outcome.Undefined is null ? (new Figure(outcome.Value), warning) : (default, outcome.Undefined);
        (standardError, lower, upper) = (new(outcome.StandardError), new(outcome.Lower), new(outcome.Upper));
        (posteriorRisk, posteriorMse) = (new(outcome.PosteriorRisk), new(outcome.PosteriorMse));
        monteCarloError = new(outcome.MonteCarloError);
    }

    /// <summary>Whether the estimate exists.</summary>
    public bool HasValue => value.OrNull is not null;

    /// <summary>The estimate.</summary>
    /// <exception cref="InvalidOperationException">The estimate does not exist.</exception>
    public double Value => value.OrNull ?? throw new InvalidOperationException($"The estimate is undefined: {Reason}");

    /// <summary>Why the estimate does not exist; null if it does.</summary>
    public string? Reason => HasValue ? null : note ?? "it was never computed";

    /// <summary>What to know before trusting the value, if anything.</summary>
    public string? Warning => HasValue ? note : null;

    /// <summary>The standard error of a maximum likelihood estimate, or the posterior standard deviation.</summary>
    public double? StandardError => standardError.OrNull;

    /// <summary>The confidence or credible interval. It may exist where the estimate does not.</summary>
    public (double Lower, double Upper)? Interval => (lower.OrNull, upper.OrNull) is ({ } from, { } to) ? (from, to) : null;

    /// <summary>The expected loss under the posterior; for E-Bayes, the E-posterior risk.</summary>
    public double? PosteriorRisk => posteriorRisk.OrNull;

    /// <summary>The expected squared error under the posterior; for E-Bayes, the E-MSE.</summary>
    public double? PosteriorMse => posteriorMse.OrNull;

    /// <summary>The standard error that a chain's finite length leaves in the value.</summary>
    public double? MonteCarloError => monteCarloError.OrNull;

    /// <summary>The value to six digits or the reason, with the standard error, interval and warning that it has, in any culture.</summary>
    public override string ToString() =>
        (HasValue ? Invariant($"{Value:G6}") : $"undefined ({Reason})")
        + (StandardError is null ? "" : Invariant($", standard error {StandardError:G3}"))
        + (Interval is null ? "" : Invariant($", interval {lower.OrNull:G6} to {upper.OrNull:G6}"))
        + (Warning is null ? "" : $" (warning: {note})");

    /// <summary>Fills a blank estimate where it stands. Copying a new one there would cost more than a closed form does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Fill(ref Estimate blank, double value, double standardError, string? note)
    {
        Unsafe.AsRef(in blank.value) = new(value);
        Unsafe.AsRef(in blank.standardError) = new(standardError);
        if (note is not null)
            Unsafe.AsRef(in blank.note) = note;
    }

    /// <summary>A double with its bits inverted, so that zeroed memory reads as NaN: absent, and never a silent 0.</summary>
    private readonly struct Figure(double number)
    {
        private readonly long inverted = ~BitConverter.DoubleToInt64Bits(number);

        public double? OrNull => BitConverter.Int64BitsToDouble(~inverted) is var read && double.IsNaN(read) ? null : read;
    }
}
