using EBayes.Compiled;
using EBayes.Data;
using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Sources;
using EBayes.Models;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>The file that a sample was read from. It knows no distribution, so one reading serves any number of fits.</summary>
internal sealed class FileOrigin(Extremes extremes, Remarks remarks, bool isLogarithmic, Func<string, string> reword) : SampleOrigin
{
    public const string Remedy = " If the unit failed too soon to be timed, write it as left-censored, with the least time that "
        + "could be recorded, as in <0.5. If it never worked, leave it out and report such units apart.";

    public override string Name => remarks.File;

    public override bool IsLogarithmic => isLogarithmic;

    public override IReadOnlyList<string> Echo => [.. remarks.Echo.Select(reword)];

    public override IEnumerable<string> Warnings => remarks.Warnings.Select(reword);

    /// <summary>Whether the times are the days between dates.</summary>
    public bool IsDated { get; init; }

    /// <summary>Whether the rows are records, first failures or ranked sets, whose likelihoods hold only if no two values tie.</summary>
    public bool RulesOutTies { get; init; }

    public override string ZeroRemedy => IsDated ? DateColumns.ZeroRemedy : Remedy;

    public override EBayesException? FindOutsideSupport(DistributionModel distribution, double[] known)
    {
        if (RulesOutTies && distribution.Support.IsCount)
            return new($"{distribution.Word} is for counts, which may tie, but records, first failures and ranked sets allow no ties.");
        var sample = new ScreenedData(new(distribution, known), asPublished: false);
        foreach ((Observation observation, int line) in extremes.All)
        {
            var one = new LifeData();
            one.Add(observation);
            sample.Load(one);

            // To outlive a negative time is certain, and so no contradiction, but in life data it is a mistake or a code.
            bool negative = distribution.Support.Domain != Domain.Real && observation.Lower < 0 && double.IsFinite(observation.Lower);
            if (sample.Impossible is null && !negative)
                continue;
            double time = negative || observation.Lower >= sample.Support.Upper || (sample.IsCount && observation.Lower % 1 > 0)
                ? observation.Lower
                : observation.Upper;
            string allowed = sample.Describe(isLogarithmic ? "values" : "times");
            return remarks.Error(line, isLogarithmic
                ? $"the logarithm of the time is {Figure.Rounded(time)}, but {distribution.Word} needs {allowed}. Fit the times themselves."
                : $"{(sample.IsCount ? "the count" : "time")} is {Figure.Exact(time)}, but {distribution.Word} needs {allowed}."
                    + (sample.FailsAtZero ? ZeroRemedy : ""));
        }

        return null;
    }
}
