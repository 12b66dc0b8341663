using EBayes.Cli.Fitting;
using EBayes.Cli.Output;
using EBayes.Cli.Reading;
using EBayes.Cli.Samples;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Cli.Comparing;

/// <summary>Distributions fitted to one data set.</summary>
/// <param name="Data">The data as they were fitted.</param>
/// <param name="Estimate">The survival curve that assumes no distribution.</param>
/// <param name="Ranked">The fits, from the least AICc up.</param>
/// <param name="Unranked">The other distributions.</param>
internal sealed record Comparison(DataSet Data, SurvivalEstimate Estimate, IReadOnlyList<Ranked> Ranked, IReadOnlyList<Unranked> Unranked)
{
    public Ranked Best => Ranked[0];

    /// <summary>Null if no ranked family has a scale.</summary>
    public Recommendation? Recommendation { get; } = Recommendation.Of(Ranked, AreTimes(Data));

    public double Level => Best.Fit.Request.Level;

    /// <summary>The B10 life, and then the targets that were asked for.</summary>
    public IEnumerable<Target> Targets => Ranked.Take(1).SelectMany(best => best.Fit.Request.Targets.Skip(best.Unknowns));

    public static Comparison Of(IReadOnlyList<Request> requests, DataSet data)
    {
        var sample = new SortedSample(data.Data);
        var estimate = SurvivalEstimate.Of(sample);
        DataSet condensed = data.With(CondensedSample.Of(sample));
        var candidates = new Candidate[requests.Count];
        Parallel.For(0, candidates.Length, i => candidates[i] = Try(requests[i], condensed, estimate));

        // Ties keep the order of the requests, so that rounding cannot choose between two spellings of one family.
        Ranked[] fits = [.. candidates.OfType<Ranked>()];
        Ranked[] ranked = [.. fits.OrderBy(fit => fits.Where(fit.TiesWith).Append(fit).Min(tied => tied.Aicc))];
        return new(condensed, estimate, ranked, [.. candidates.OfType<Unranked>()]);
    }

    /// <summary>Whether the data could be lives: none is a logarithm, and none is negative.</summary>
    public static bool AreTimes(DataSet file) => !file.IsLogarithmic && file.Data.Intervals.All(interval => interval.Lower >= 0)
        && ((WeightedTimes[])[file.Data.Failures, file.Data.RightCensored, file.Data.LeftCensored])
            .All(sorted => sorted.Times is [] or [>= 0, ..]);

    /// <summary>A fit's AICc less the best one's.</summary>
    public double Excess(Ranked fit) => Math.Max(0, fit.Aicc - Best.Aicc);

    /// <summary>A reason's first sentence. The rest advises priors and known values, which a comparison does not take.</summary>
    private static string Cause(string reason) => Sentence.End(reason.Split(". ")[0]);

    private static Candidate Try(Request request, DataSet data, SurvivalEstimate estimate)
    {
        DistributionModel model = request.Model.Distribution;
        string word = model.Word;
        int[] unknowns = request.Unknowns;
        if (unknowns.Where(model.Support.IsBoundedBy).Select(i => model.Parameters[i].Name).FirstOrDefault() is { } name)
            return new Unranked(word, $"{name} bounds the support, so it must be known. Give it with --known {name}=VALUE.");
        try
        {
            var fit = FitResult.Compute(request, data, seed: 1);
            return !fit.Analysis.Fit.Exists ? new Unranked(word, Cause(fit.Analysis.Fit.Undefined!))
                : data.Data.Units <= unknowns.Length + 1
                ? new Unranked(word, $"AICc needs at least {unknowns.Length + 2} units for {Figure.Count(unknowns.Length, "parameter")}.")
                : new Ranked(
                    fit,
                    estimate.DistanceFrom(new FittedDistribution(fit).Survival),
                    new UnitOfTime(request, data.IsLogarithmic).HasScale(fit.Analysis.Fit.Parameters));
        }
        catch (EBayesException refusal)
        {
            // One warning gives the remedy for all the distributions that need it.
            return new Unranked(word, refusal.Message.Replace(DataSet.ZeroRemedy, ""));
        }
    }
}
