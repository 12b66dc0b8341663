using EBayes.Cli.Output;
using EBayes.Cli.Reading.Files;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Inference;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Cli.Reading;

/// <summary>A data file as it was read. It knows no distribution, so one reading serves any number of fits.</summary>
internal sealed class DataSet(LifeData data, Extremes extremes, Remarks remarks, bool isLogarithmic)
{
    public const string ZeroRemedy = " If the unit failed too soon to be timed, write it as left-censored, with the least time that "
        + "could be recorded, as in <0.5. If it never worked, leave it out and report such units apart.";

    public string Name => remarks.File;

    /// <summary>The observations as they are fitted.</summary>
    public LifeData Data => data;

    public bool IsLogarithmic => isLogarithmic;

    /// <summary>How the file was read, a sentence at a time.</summary>
    public IReadOnlyList<string> Echo => remarks.Echo;

    public IEnumerable<string> Warnings => remarks.Warnings;

    /// <summary>The number of units, and of each kind among them.</summary>
    public string Census
    {
        get
        {
            static string Part(double units, string kind) => units == 0 ? "" : $", {Figure.Count(units)} {kind}";
            return data.Failures.Units == data.Units
                ? $"{Figure.Count(data.Units, "unit")}, all failed; none is censored."
                : $"{Figure.Count(data.Units, "unit")}: {Figure.Count(data.Failures.Units)} failed at a known time"
                    + $"{Part(data.RightCensored.Units, "still running")}{Part(data.LeftCensored.Units, "left-censored")}"
                    + $"{Part(data.IntervalUnits, "failed within an interval")}.";
        }
    }

    /// <summary>The same file, with observations that stand for its own.</summary>
    public DataSet With(LifeData equivalent) => new(equivalent, extremes, remarks, isLogarithmic);

    /// <summary>The error that names a time outside the distribution's support; null if there is none.</summary>
    public EBayesException? FindOutsideSupport(DistributionModel distribution, double[] known)
    {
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
            double time = negative || observation.Lower >= sample.Support.Upper ? observation.Lower : observation.Upper;
            string allowed = sample.Support.Describe(isLogarithmic ? "values" : "times");
            return remarks.Error(line, isLogarithmic
                ? $"the logarithm of the time is {Figure.Rounded(time)}, but {distribution.Word} needs {allowed}. Leave out --log."
                : $"time is {Figure.Exact(time)}, but {distribution.Word} needs {allowed}.{(sample.FailsAtZero ? ZeroRemedy : "")}");
        }

        return null;
    }
}
