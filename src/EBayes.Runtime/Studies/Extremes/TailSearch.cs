using EBayes.Hyperpriors;
using EBayes.Inference;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Truths;
using EBayes.Targets;

namespace EBayes.Studies.Extremes;

/// <summary>Finds which of a study's figures are infinite, by giving its estimators ever more extreme samples.</summary>
internal sealed class TailSearch
{
    /// <summary>Only an estimate's order of magnitude matters here.</summary>
    private const int MostDraws = 1000;

    private const double ChainNoise = 0.05;

    /// <summary>ln of the most by which the usual size may exceed that on all ordinary samples but one.</summary>
    private const double MostLead = 2;

    private readonly Design design;
    private readonly Part part;
    private readonly PathEstimates[] ordinary;
    private readonly PathEstimates[] paths;
    private readonly TargetFunction[] targets;
    private readonly double depth;
    private readonly bool mayGraze;

    private TailSearch(Design design, ExtremeSamples samples, Part part)
    {
        (this.design, this.part, mayGraze) = (design, part, samples.MayGraze);
        PartAnalysis analysis = design.NewAnalysis(part);
        ordinary = [.. samples.Ordinary.Select(path => new PathEstimates(path, analysis))];
        paths = [.. samples.Paths.Select(path => new PathEstimates(path, analysis))];
        targets = part.Request.BindTargets();

        // Exact risk needs every peak that adds to its digits, and a simulation only those that outweigh its figure.
        depth = samples.IsStatistic ? 25 : -SeriesTail.Overstatement;
    }

    /// <param name="design">The condition.</param>
    /// <param name="isTrial">Whether the study is so short that the search would multiply its time. Only ML is then examined.</param>
    public static SeriesTails Run(Design design, bool isTrial)
    {
        if (ExtremeSamples.Of(design) is not { } samples)
            return new(new Dictionary<Series, SeriesTail>());

        Request whole = design.Condition.Request with { Draws = Math.Min(design.Condition.Request.Draws, MostDraws) };
        Request values = whole with { ConfidenceInterval = null, CredibleInterval = null };
        Request intervals = whole with { CredibleInterval = whole.CredibleInterval is null ? null : Interval.EqualTail, Risks = false };
        Dictionary<Series, SeriesTail> tails = [];

        // A credible interval from an extreme sample can take a thousand times as long as an estimate, so few are examined.
        IEnumerable<Series> examined = design.Layout.All.Where(series => IsOfInterval(series)
            ? samples.IsStatistic || design.Estimators[series.Estimator].Method == Method.Mle
            : series.Quantity is Quantity.Error or Quantity.Value or Quantity.Loss or Quantity.PosteriorRisk or Quantity.PosteriorMse);

        // Each method goes alone, and intervals apart from values, since the samples that one needs would be wasted on the others.
        // Only Wald's intervals come free with their values.
        var groups =
            from series in examined
            let method = design.Estimators[series.Estimator].Method
            where !isTrial || (method == Method.Mle && !IsOfInterval(series))
            let isFree = method == Method.Mle && whole is { ConfidenceInterval: Interval.Wald or Interval.LogWald, Resamples: false }
            group series by (method, IsOfInterval(series) || isFree);
        foreach (var group in groups)
        {
            (Method method, bool isOfInterval) = group.Key;
            if (IsTooSlow(design, method, isOfInterval))
                continue;
            bool needsAnchor = whole.HasBalancedLoss && group.Any(series => series.Quantity == Quantity.Loss);
            Request asked = isOfInterval ? intervals : values;
            if (method == Method.EBayes)
                asked = asked with { Hyperpriors = [.. asked.Hyperpriors.Select(Central)] };
            Part part = Part.Of(asked, each => each == method || (needsAnchor && each == Method.Mle))!;
            TailSearch search = new(design, samples, part);
            foreach (Series series in group)
                tails[series] = search.TailOf(series);
        }

        if (whole.Predicts)
            new Futures(design).AddOwnTails(tails);
        return new(tails);
    }

    /// <summary>What the search leaves out of a model with arms or causes.</summary>
    public static IEnumerable<string> Gaps(Design design)
    {
        const string Search = "The search for infinite figures";
        Request request = design.Condition.Request;
        if (request.Methods.Any(method => IsTooSlow(design, method, isOfInterval: false)))
        {
            yield return $"{Search} leaves out the methods that run chains on a model with arms or causes. "
                + "Their biases and MSEs are sample averages, which are finite even where the true ones are not.";
        }

        if (request.Methods.Contains(Method.Mle) && IsTooSlow(design, Method.Mle, isOfInterval: true))
            yield return $"{Search} leaves out bootstrap intervals on a model with arms or causes. Their mean width may be infinite.";
        if (!ExtremeArms.TriesEveryArm(design.Condition))
            yield return $"{Search} makes all arms extreme together, but not each alone. It may miss a figure that one arm makes infinite.";
    }

    /// <summary>Arms and causes multiply the paths, and each sample of a chain or a bootstrap takes thousands of steps.</summary>
    private static bool IsTooSlow(Design design, Method method, bool isOfInterval) =>
        design.Condition.Request is { Model.HasCommonLife: false } request && (method == Method.Mle
            ? isOfInterval && request.Resamples
            : request.IsSampled(method) && new Analysis(request with { Methods = [method] }) is { Chain: not null } or { Nuts: not null });

    /// <summary>On an extreme sample, an average over four constants takes seconds. The priors at their means stand in for it.</summary>
    private static Hyperprior Central(Hyperprior hyperprior)
    {
        static HyperDensity Mean(HyperDensity density) => HyperDensity.Fixed(HyperRule.Of(density).Mean);

        return hyperprior.Terms.Length == 1 ? hyperprior : hyperprior with
        {
            Terms = Array.ConvertAll(hyperprior.Terms, term => term with { First = Mean(term.First), Second = Mean(term.Second) }),
        };
    }

    private static bool IsOfInterval(Series series) => series.Quantity is Quantity.Width or Quantity.Lower or Quantity.Upper;

    private SeriesTail TailOf(Series series)
    {
        if (LogUsual(series) is not { } logUsual)
            return SeriesTail.Light;

        // A loss may outgrow an estimate that is itself mild, as LINEX does r / T. That is no accident of remote samples.
        Series error = new(Quantity.Error, series.Estimator, -1);
        int power = series == error ? 2 : 1;
        SeriesTail tail = SeriesTail.Light;
        foreach (PathEstimates path in paths.TakeWhile(_ => tail.Order > 1))
        {
            SeriesTail found = Growth(series, path, logUsual).Read(power, depth);
            bool matters = found.Order <= power || (power == 2 ? found.Squared() : found).Outweighs(Math.Exp(power * logUsual), 0);
            bool isRemote = (matters || found.Order <= 2 * power) && Growth(series, path, logUsual).IsMildWithinHorizon()
                && (series.Quantity != Quantity.Loss || Explodes(error, path));
            tail = tail.With(isRemote ? SeriesTail.Light with { IsRemote = matters } : found);
        }

        return tail;
    }

    private bool Explodes(Series error, PathEstimates path) =>
        LogUsual(error) is { } logUsual && Growth(error, path, logUsual) is var growth
        && growth.Read(2, depth).Order <= 4 && growth.IsMildWithinHorizon();

    private PathGrowth Growth(Series series, PathEstimates path, double logUsual) =>
        new(path, estimates => LogSize(series, estimates), logUsual, part.Request.Methods.Any(part.Request.IsSampled) ? ChainNoise : 0);

    /// <summary>ln of a series' size on ordinary samples; null if the estimator gives none there.</summary>
    /// <remarks>The greatest serves, as an error may be near 0 by chance. But it may be huge where a failure grazes a limit.</remarks>
    private double? LogUsual(Series series)
    {
        double[] logs =
        [
            .. ordinary.Select(path => path.At(path.Reach) is { } estimates ? LogSize(series, estimates) : double.NaN)
                .Where(double.IsFinite).OrderDescending(),
        ];
        return logs.Length == 0 ? null : mayGraze && logs.Length > 1 ? Math.Min(logs[0], logs[1] + MostLead) : logs[0];
    }

    /// <summary>A predictor's value on an ordinary sample, which stands in for the future that it aims at.</summary>
    private double Usual(int estimator) => ordinary
        .Select(path => path.At(path.Reach)?.Outcomes[Array.IndexOf(part.Estimators, estimator)].Value ?? double.NaN)
        .FirstOrDefault(double.IsFinite, double.NaN);

    private double LogSize(Series series, PathEstimates.Estimates estimates)
    {
        Outcome Of(int estimator) => estimates.Outcomes[Array.IndexOf(part.Estimators, estimator)];

        Outcome outcome = Of(series.Estimator);
        int target = design.Layout.TargetOf(series.Estimator);
        double truth =
            targets[target] is Predictand ? Usual(series.Estimator) : design.Truths?[target] ?? targets[target].Value(estimates.Truth);
        return !double.IsFinite(outcome.Value) ? double.NaN : series.Quantity switch
        {
            Quantity.Loss when part.Request.Losses[series.Other] is { IsBalanced: true } loss =>
                LossGrowth.Log(loss, outcome.Value, truth, Of(design.Layout.AnchorOf(series.Estimator)).Value),
            Quantity.Loss => LossGrowth.Log(part.Request.Losses[series.Other], outcome.Value, truth),
            Quantity.PosteriorRisk => Math.Log(outcome.PosteriorRisk),
            Quantity.PosteriorMse => Math.Log(outcome.PosteriorMse),
            Quantity.Error => Math.Log(Math.Abs(outcome.Value - truth)),
            Quantity.Value => Math.Log(Math.Abs(outcome.Value)),
            Quantity.Lower => Math.Log(Math.Abs(outcome.Lower)),
            Quantity.Upper => Math.Log(Math.Abs(outcome.Upper)),

            // An interval without width is one that rounding has lost.
            _ => outcome.Upper > outcome.Lower ? Math.Log(outcome.Upper - outcome.Lower) : double.NaN,
        };
    }
}
