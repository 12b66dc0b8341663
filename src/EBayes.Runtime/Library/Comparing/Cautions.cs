using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>The warnings of a comparison.</summary>
internal static class Cautions
{
    /// <summary>The share of negative lives from which it tells on a B10 life, of whose failures it is a tenth.</summary>
    private const double NotableShare = 0.01;

    private const int RowsForShare = 1000;

    public static IEnumerable<string> Of(Comparison comparison) =>
    [
        .. comparison.Data.Warnings,
        .. Comparison.AreTimes(comparison.Data) && !comparison.AreCounts
            ? FailuresAtZero(comparison).Concat(NegativeLives(comparison))
            : [],
        .. from fit in comparison.Ranked
           from warning in fit.Fit.Warnings
           group fit.Word by warning into same
           select same.Count() > 1 && same.Count() == comparison.Ranked.Count ? same.Key : $"{Names.All([.. same])}: {same.Key}",
        .. comparison.Estimate?.Warnings ?? [],
        .. comparison is { Ranked.Count: > 0, Estimate: not null, AreCounts: false } ? BLife.Extrapolation(comparison.Estimate) : [],
    ];

    private static IEnumerable<string> FailuresAtZero(Comparison comparison)
    {
        WeightedTimes failures = comparison.Data.Data.Failures;
        if (failures.Times is [0, ..] && comparison.Unranked.Count > 0)
        {
            yield return $"{Figure.Count(failures.Weights[0], "unit")} failed at time 0, where the density of most life distributions is 0 "
                + "or infinite, so those cannot be ranked. If 0 stands for a time too short to record, write it as left-censored, such as "
                + "<0.5 for times rounded to whole numbers. If those units never worked, leave them out and report their share apart.";
        }
    }

    private static IEnumerable<string> NegativeLives(Comparison comparison)
    {
        foreach (Ranked fit in comparison.Ranked.Take(1).Union(comparison.Recommendation?.Averaged ?? []))
        {
            var units = FittedUnits.Of(fit.Fit);
            (int rows, int taken) = (units.Structure.Table.Rows, Math.Min(units.Structure.Table.Rows, RowsForShare));
            double share =
                Enumerable.Range(0, taken).Average(k => -Numerics.ExpM1(-units.Unit(WeightedTimes.Pick(k, taken, rows)).Hazard(0)));
            Outcome least = fit.Lives.OrderBy(each => each.Value).FirstOrDefault(each => each.Undefined is null, new());
            (double life, double lower) = (least.Value, least.Lower);
            if (share < NotableShare && !(share > 0 && lower < 0))
                continue;
            string effect = life < 0 ? $", so its B10 life is negative ({Figure.Rounded(life, digits: 4)})"
                : lower < 0 ? ", and the interval of its B10 life reaches below 0" : "";
            yield return $"{fit.Word} puts {Figure.Rounded(100 * share, digits: 2)}% of the lives below 0, though no time in the data is "
                + $"negative{effect}. If they cannot be, compare only distributions of positive times, by naming them.";
        }
    }
}
