using EBayes.Requests;
using EBayes.Studies.Conditions;
using static System.FormattableString;

namespace EBayes.Studies.Measuring;

/// <summary>Turns a tally into rows, with each measure's Monte Carlo error, leaving out what is known to be infinite.</summary>
/// <param name="condition">The condition that was run.</param>
/// <param name="layout">The tally's series.</param>
/// <param name="tally">The replications, or a quadrature over all possible samples.</param>
/// <param name="truths">Each target's true value; null where the truth is drawn.</param>
/// <param name="orders">Which moments exist.</param>
/// <param name="exact">Whether the tally is a quadrature, with no Monte Carlo error.</param>
internal sealed class Summary(Condition condition, SeriesLayout layout, Tally tally, double[]? truths, SeriesOrders orders, bool exact)
{
    /// <summary>The row of one estimator, given the reason for its first failure.</summary>
    public StudyRow Row(int index, Estimator estimator, string? failure)
    {
        Moments errors = layout.Read(tally, Quantity.Error, index);
        double order = orders.Of(new Series(Quantity.Error, index, -1));
        double? truth = truths?[layout.TargetOf(index)];
        Measure? bias = Mean(Quantity.Error, index);
        Measure? mse = Mean(Quantity.SquaredError, index);
        long used = exact ? 0 : (long)Math.Round(errors.Count);
        long failed = exact ? 0 : (long)tally.Replications - used;
        Measure?[] risks = condition.RiskUnderLosses ? [.. condition.Request.Losses.Select((_, i) => Mean(Quantity.Loss, index, i))] : [];
        return new StudyRow(estimator)
        {
            Truth = truth,
            Used = used,
            Failed = failed,
            Undefined = errors.Count == 0 ? $"no sample gave an estimate: {failure}" : mse is null ? WhyNoMse(order) : null,
            InfiniteMse = errors.Count > 0 && mse is null && order <= 2,
            Warning = errors.Count == 0 ? null : Join(
                Failures(failed, errors.Count, failure), mse is null ? null : Caution(order), NoRisk(risks), Intervals(index, used)),
            Mean = truth is null ? Mean(Quantity.Value, index)?.Value : truth + bias?.Value,
            Bias = bias,
            Mse = mse,
            Rmse = mse is { } m ? new Measure(Math.Sqrt(m.Value), m.Mcse == 0 ? 0 : m.Mcse / (2 * Math.Sqrt(m.Value))) : null,
            MeanAbsoluteError = Mean(Quantity.AbsoluteError, index),
            Risks = risks,
            Coverage = Mean(Quantity.Covered, index),
            Width = Mean(Quantity.Width, index),
            MeanLower = Mean(Quantity.Lower, index),
            MeanUpper = Mean(Quantity.Upper, index),
            Comparisons = [.. condition.Pairs.Where(pair => pair.Estimator == index).Select(pair => Compare(index, pair.Against))],
        };
    }

    private static string WhyNoMse(double order) => order switch
    {
        <= 1 => "the bias and the MSE are infinite: the estimator has no mean under this plan",
        <= 2 => "the MSE is infinite: the estimator has no variance under this plan",
        _ => "the squared errors overflow",
    };

    private static string? Join(params string?[] remarks) =>
        remarks.Any(remark => remark is not null) ? string.Join("; ", remarks.OfType<string>()) : null;

    private string? NoRisk(Measure?[] risks) => Join([.. condition.Request.Losses.Zip(risks, (loss, risk) =>
        risk is null ? $"the risk under {loss.Word} is infinite, or that loss is not defined at some estimates" : null)]);

    /// <summary>A profile that cannot be followed, or a quadrature that misses its accuracy, gives an estimate with no interval.</summary>
    private string? Intervals(int estimator, long used)
    {
        double given = layout.Read(tally, Quantity.Covered, estimator).Count;
        long missing = used - (long)Math.Round(given);
        return given == 0 ? null : Join(
            missing > 0 ? Invariant($"the coverage and the width leave out {missing:N0} replications that gave no interval") : null,
            Mean(Quantity.Width, estimator) is null ? "the intervals have no finite mean width" : null);
    }

    private string? Caution(double order) =>
        order <= 4 && !exact ? "the MSE is finite, but its Monte Carlo error is not, so it settles slowly" : null;

    private string? Failures(long failed, double share, string? reason) => exact && reason is not null && share < 1 - 1e-9
        ? Invariant($"the figures leave out samples of probability {1 - share:G3}, in which {reason}")
        : failed > 0 ? Invariant($"the figures leave out {failed:N0} failed replications; in the first, {reason}") : null;

    private Measure? Mean(Quantity quantity, int estimator, int other = -1)
    {
        Moments moments = layout.Read(tally, quantity, estimator, other);
        return moments.Count == 0 ? null : Measured(moments.Mean, moments.MeanVariance, orders.Of(new Series(quantity, estimator, other)));
    }

    private Measure? Measured(double value, double variance, double order) => order <= 1 || !double.IsFinite(value)
        ? null
        : new Measure(value, exact ? 0 : order <= 2 || !double.IsFinite(variance) ? double.NaN : Math.Sqrt(Math.Max(variance, 0)));

    private Comparison Compare(int estimator, int against)
    {
        double order = orders.Of(new Series(Quantity.PairedDifference, estimator, against));
        Moments difference = layout.Read(tally, Quantity.PairedDifference, estimator, against);
        Moments own = layout.Read(tally, Quantity.PairedSquaredError, estimator, against);
        Moments other = layout.Read(tally, Quantity.PairedSquaredError, against, estimator);

        // The delta method needs Var(other − ratio · own). Through the paired difference it does not cancel for near twins.
        double ratio = other.Mean / own.Mean;
        double variance = ratio * difference.MeanVariance + (1 - ratio) * (other.MeanVariance - ratio * own.MeanVariance);
        return new Comparison(
            against, Mean(Quantity.PairedDifference, estimator, against), Measured(ratio, variance / (own.Mean * own.Mean), order));
    }
}
