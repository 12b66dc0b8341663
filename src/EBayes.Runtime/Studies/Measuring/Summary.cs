using EBayes.Requests;
using EBayes.Studies.Conditions;
using static System.FormattableString;

namespace EBayes.Studies.Measuring;

/// <summary>Turns a tally into rows, with each measure's Monte Carlo error, leaving out what is known to be infinite.</summary>
/// <param name="condition">The condition that was run.</param>
/// <param name="layout">The tally's series.</param>
/// <param name="tally">The replications, or a quadrature over all possible samples.</param>
/// <param name="truths">Each target's true value; null where the truth is drawn.</param>
/// <param name="tails">Which moments exist.</param>
/// <param name="exact">Whether the tally is a quadrature, with no Monte Carlo error.</param>
internal sealed class Summary(Condition condition, SeriesLayout layout, Tally tally, double[]? truths, SeriesTails tails, bool exact)
{
    /// <summary>The row of one estimator, given the reason for its first failure and the words of its first warning.</summary>
    public StudyRow Row(int index, Estimator estimator, string? failure, string? warning)
    {
        Moments errors = layout.Read(tally, Quantity.Error, index);
        double order = tails.Of(new Series(Quantity.Error, index, -1)).Order;
        double? truth = estimator.Target.IsRandom ? null : truths?[layout.TargetOf(index)];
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
            Warned = exact ? 0 : (long)tally.Warned(index),
            FirstWarning = warning,
            Undefined = errors.Count == 0 ? $"no sample gave an estimate: {failure}" : mse is null ? WhyNoMse(order) : null,
            InfiniteMse = errors.Count > 0 && mse is null && order <= 2,
            Warning = errors.Count == 0 ? null : Join(
                Failures(failed, errors.Count, failure),
                mse is null ? null : Caution(order),
                NoRisk(risks),
                NoMean(Quantity.PosteriorRisk, index),
                NoMean(Quantity.PosteriorMse, index),
                Intervals(index, used),
                RareSamples(index),
                Warnings(tally.Warned(index), warning)),
            Mean = truth is null ? Mean(Quantity.Value, index)?.Value : truth + bias?.Value,
            Bias = bias,
            Mse = mse,
            Rmse = mse is { } m ? new Measure(Math.Sqrt(m.Value), m.Mcse == 0 ? 0 : m.Mcse / (2 * Math.Sqrt(m.Value))) : null,
            MeanAbsoluteError = Mean(Quantity.AbsoluteError, index),
            Risks = risks,
            PosteriorRisk = Mean(Quantity.PosteriorRisk, index),
            PosteriorMse = Mean(Quantity.PosteriorMse, index),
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

    private static string Replications(double count) => count == 1 ? "1 replication" : Invariant($"{count:N0} replications");

    private static string? Join(params string?[] remarks) =>
        remarks.Any(remark => remark is not null) ? string.Join("; ", remarks.OfType<string>()) : null;

    private string? NoRisk(Measure?[] risks) => Join([.. condition.Request.Losses.Zip(risks, (loss, risk) =>
        risk is null ? $"the risk under {loss.Word} is infinite or overflows, or that loss is not defined at some estimates" : null)]);

    private string? NoMean(Quantity quantity, int estimator) => layout.Has(quantity, estimator) && Mean(quantity, estimator) is null
        ? $"{Name(new(quantity, estimator, -1))} is infinite, or some sample's could not be computed"
        : null;

    /// <summary>A profile that cannot be followed, or a quadrature that misses its accuracy, gives an estimate with no interval.</summary>
    private string? Intervals(int estimator, long used)
    {
        double given = layout.Read(tally, Quantity.Covered, estimator).Count;
        long missing = used - (long)Math.Round(given);
        return given == 0 ? null : Join(
            missing > 0 ? $"the coverage and the width leave out {Replications(missing)} that gave no interval" : null,
            Mean(Quantity.Width, estimator) is null ? "the intervals have no finite mean width" : null);
    }

    private string? Caution(double order) =>
        order <= 4 && !exact ? "the MSE is finite, but its Monte Carlo error is not, so it settles slowly" : null;

    private string? Failures(long failed, double share, string? reason) => exact && reason is not null && share < 1 - 1e-9
        ? Invariant($"the figures leave out samples of probability {1 - share:G3}, in which {reason}")
        : failed == 1 ? $"the figures leave out 1 failed replication, in which {reason}"
        : failed > 0 ? Invariant($"the figures leave out {failed:N0} failed replications; in the first, {reason}") : null;

    private string? Warnings(double count, string? first) => count <= (exact ? 1e-9 : 0) ? null
        : (exact ? Invariant($"samples of probability {count:G3} give a warning") : $"{Replications(count)} gave a warning")
            + (first is null ? "" : $"{(count == 1 && !exact ? "" : ", such as")}: {first.TrimEnd('.')}");

    /// <summary>Names the figures that are given although samples which no study draws would change them.</summary>
    private string? RareSamples(int estimator)
    {
        (string Name, Series Series)[] given =
        [
            .. from series in layout.All
               where series.Estimator == estimator && Name(series) is not null && Mean(series.Quantity, estimator, series.Other) is not null
               select (Name(series)!, series),
        ];
        string understated = string.Join(" and ", given.Where(each => IsUnderstated(each.Series)).Select(each => each.Name));
        string remote = string.Join(" and ", given.Where(each => tails.Of(each.Series).IsRemote).Select(each => each.Name));
        return Join(
            understated == "" ? null : $"samples too rare to have been drawn make {understated} greater than shown, perhaps by far",
            remote == "" ? null : $"the figures leave out samples with a chance below 1e-30, which make {remote} infinite or far greater");
    }

    private string? Name(Series series) => series.Quantity switch
    {
        Quantity.SquaredError => "the MSE",
        Quantity.AbsoluteError => "the MAE",
        Quantity.Loss => $"the risk under {condition.Request.Losses[series.Other].Word}",
        Quantity.PosteriorRisk => "the mean posterior risk",
        Quantity.PosteriorMse => "the mean posterior MSE",
        Quantity.Width => "the mean width",
        _ => null,
    };

    /// <summary>Whether samples too rare to be among the replications add more to a series' mean than all of those do.</summary>
    private bool IsUnderstated(Series series) => series.Quantity == Quantity.PairedDifference
        ? IsUnderstated(new(Quantity.SquaredError, series.Estimator, -1)) || IsUnderstated(new(Quantity.SquaredError, series.Other, -1))
        : !exact && Name(series) is not null && tails.Of(series).Outweighs(
            layout.Read(tally, series.Quantity, series.Estimator, series.Other).Mean, Math.Log(tally.Replications));

    /// <summary>The order from which a series has no moments. The scatter of an understated one is no guide to its error either.</summary>
    private double Order(Series series) => Math.Min(tails.Of(series).Order, IsUnderstated(series) ? 2 : double.PositiveInfinity);

    private Measure? Mean(Quantity quantity, int estimator, int other = -1)
    {
        Moments moments = layout.Read(tally, quantity, estimator, other);
        return moments.Count == 0 ? null : Measured(moments.Mean, moments.MeanVariance, Order(new Series(quantity, estimator, other)));
    }

    private Measure? Measured(double value, double variance, double order) => order <= 1 || !double.IsFinite(value)
        ? null
        : new Measure(value, exact ? 0 : order <= 2 || !double.IsFinite(variance) ? double.NaN : Math.Sqrt(Math.Max(variance, 0)));

    private Comparison Compare(int estimator, int against)
    {
        double order = Order(new Series(Quantity.PairedDifference, estimator, against));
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
