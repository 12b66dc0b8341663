using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The likelihood, or one posterior, asked for the unknowns and the B-lives.</summary>
/// <remarks>A posterior gives its medians, since the posterior mean of a quantile is often infinite.</remarks>
internal sealed record Viewpoint(FitResult Fit, Ink Ink)
{
    public static IReadOnlyList<QuantileTarget> BLives { get; } = [BLife.Of(1), BLife.Of(5), BLife.B10, BLife.Of(50)];

    public Method Method => Fit.Request.Methods[0];

    public Hyperprior? Hyperprior => Fit.Request.Hyperpriors is [var only] ? only : null;

    public string Label => $"{FixedWords.Methods.WordFor(Method)} {Hyperprior?.Word}".TrimEnd();

    /// <summary>One for the likelihood, if it was asked for, and one for each posterior.</summary>
    public static Viewpoint[] All(Request request, LifeSample data, long seed, IReadOnlyList<Site> sites)
    {
        // The approximations have no quantiles, so their posterior is integrated or, with too many unknowns for that, sampled.
        Method exact = request.Methods.FirstOrDefault(method => method is Method.Mcmc or Method.Nuts, Method.Bayes);
        IEnumerable<Request> requests =
            from method in request.Methods.Select(each => each is Method.Lindley or Method.TierneyKadane ? exact : each).Distinct().Order()
            from hyperpriors in method.TakesHyperprior() ? request.Hyperpriors.Chunk(1) : [[]]
            select request.WithFunctions(sites.SelectMany(site => BLives.Select(site.Locate))) with
            {
                Methods = [method],
                Hyperpriors = hyperpriors,
                Losses = [Catalogue.BuiltIn.ReadLoss("absolute")],
                Risks = false,
                Details = method == Method.Mle || request.IsSampled(method),
            };
        return [.. requests.Select((each, i) => new Viewpoint(FitResult.Compute(each, data, seed), Ink.Of(i)))];
    }
}
