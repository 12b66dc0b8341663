using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Nonparametric;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>Distributions fitted to one data set.</summary>
/// <param name="Data">The data as they were fitted.</param>
/// <param name="Estimate">The survival curve that assumes no distribution; null where units differ.</param>
/// <param name="Ranked">The fits, from the least AICc up.</param>
/// <param name="Unranked">The other distributions.</param>
internal sealed record Comparison(LifeSample Data, SurvivalCurve? Estimate, IReadOnlyList<Ranked> Ranked, IReadOnlyList<Unranked> Unranked)
{
    public Ranked Best => Ranked[0];

    /// <summary>Null if no ranked family has a scale.</summary>
    public Recommendation? Recommendation { get; } = Recommendation.Of(Ranked, AreTimes(Data));

    public bool AreCounts => Ranked is [var best, ..] && best.Fit.Request.Model.Distribution.Support.IsCount;

    public string Census => Ranked.Count == 0 ? Data.Census : Data.CensusFor(Best.Fit.Request.Model.Distribution);

    public double Level => Best.Fit.Request.Level;

    /// <summary>The B10 lives, and then the targets that were asked for.</summary>
    public IEnumerable<Target> Targets =>
        Ranked.Take(1).SelectMany(best => (Recommendation?.Fit ?? best).Fit.Request.Functions());

    /// <summary>The B10 life at each condition, level or cause; none if it depends on covariates and no condition is named.</summary>
    public Target[] Lives => [.. Targets.Where(target => target.Word == BLife.B10.Word)];

    public string NameOf(Target target) => target.Word == BLife.B10.Word ? BLife.Name(BLife.B10, Data, target.Where) : target.Label;

    public static Comparison Of(Distribution[] distributions, RequestWords words, LifeSample data, Watch watch)
    {
        Candidate[] candidates = Field.Entrants(distributions, words, data);
        var sample = new SortedSample(data.Data);
        bool differ = words.Model.First is not null || candidates.OfType<Entrant>().Any(each => !each.Request.Model.HasCommonLife);
        SurvivalCurve? estimate = differ ? null : SurvivalCurve.Of(sample);
        LifeSample condensed = distributions[0].Model.Support.IsCount ? data : data.With(CondensedSample.Of(sample));
        int done = 0;
        Parallel.For(0, candidates.Length, new ParallelOptions { CancellationToken = watch.Stop }, i =>
        {
            if (candidates[i] is Entrant entrant)
                candidates[i] = Try(entrant.Request, condensed, estimate, watch.Stop);
            lock (candidates)
                watch.Report((double)++done / candidates.Length);
        });

        // Ties keep the order of the requests, so that rounding cannot choose between two spellings of one family.
        Ranked[] fits = [.. candidates.OfType<Ranked>()];
        Ranked[] ranked = [.. fits.OrderBy(fit => fits.Where(fit.TiesWith).Append(fit).Min(tied => tied.Aicc))];
        return new(condensed, estimate, ranked, [.. candidates.OfType<Unranked>()]);
    }

    /// <summary>Whether the data could be lives: none is a logarithm, and none is negative.</summary>
    public static bool AreTimes(LifeSample file) => !file.IsLogarithmic && file.Data.Intervals.All(interval => interval.Lower >= 0)
        && ((WeightedTimes[])[file.Data.Failures, file.Data.RightCensored, file.Data.LeftCensored])
            .All(sorted => sorted.Times is [] or [>= 0, ..]);

    /// <summary>A fit's AICc less the best one's.</summary>
    public double Excess(Ranked fit) => Math.Max(0, fit.Aicc - Best.Aicc);

    /// <summary>A reason's first sentence. The rest advises priors and known values, which a comparison does not take.</summary>
    private static string Cause(string reason) => Sentence.End(reason.Split(". ")[0]);

    private static Candidate Try(Request request, LifeSample data, SurvivalCurve? estimate, CancellationToken stop)
    {
        DistributionModel model = request.Model.Distribution;
        string word = model.Word;
        int[] unknowns = request.Unknowns;

        // An unknown edge is often estimated at a failure, where AICc overrates the fit. So only a family that was asked for may have one.
        bool IsUnknownEdge(Parameter parameter, int i) =>
            model.Support.IsBoundedBy(i) && double.IsNaN(request.Model.Life.Known[i]) && !model.Covariates.Contains(i);
        if (model.Bases.Count == 0 && model.Parameters.Where(IsUnknownEdge).Select(each => each.Name).FirstOrDefault() is { } name)
            return new Unranked(word, $"{name} bounds the support, so it must be known here. Give it as known: {name}=VALUE.");
        try
        {
            FitResult fit = FitResult.Compute(request with { Watch = new(null, stop) }, data, seed: 1) with { Request = request };
            return !fit.Analysis.Fit.Exists ? new Unranked(word, Cause(fit.Analysis.Fit.Undefined!))
                : data.Data.Units <= unknowns.Length + 1
                ? new Unranked(word, $"AICc needs at least {unknowns.Length + 2} units for {Figure.Count(unknowns.Length, "parameter")}.")
                : Rank(fit, estimate);
        }
        catch (EBayesException refusal)
        {
            // One warning gives the remedy for all the distributions that need it.
            return new Unranked(word, refusal.Message.Replace(data.Origin.ZeroRemedy, ""));
        }
    }

    private static Ranked Rank(FitResult fit, SurvivalCurve? estimate)
    {
        (DistributionModel model, var units) = (fit.Request.Model.Distribution, FittedUnits.Of(fit));
        if (model.Support.IsCount)
            return new(fit, estimate?.DistanceFrom(fit.Fitted!.Survival, step: 1) ?? double.NaN, HasScale: true);
        double[] member = units.Unit(0).Parameters[..model.Parameters.Count].ToArray();
        double[] known = [.. fit.Request.Model.Life.Known.Select((value, i) => model.Covariates.Contains(i) ? member[i] : value)];
        var family = new UnitOfTime(fit.Request with { Model = new OneSampleModel(model, known) }, fit.Data.IsLogarithmic);
        double distance = estimate?.DistanceFrom(fit.Fitted!.Survival)
            ?? units.ResidualCurve(fit.Data)?.DistanceFrom(residual => Math.Exp(-Math.Max(residual, 0))) ?? double.NaN;
        return new(fit, distance, family.HasScale(member));
    }
}
