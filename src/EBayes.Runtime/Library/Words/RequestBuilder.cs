using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Mcmc;
using EBayes.Models;
using EBayes.Nuts;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Turns words into a request, and fills in the defaults. Whether the request makes sense is for the analysis to say.</summary>
internal static class RequestBuilder
{
    /// <param name="words">The request.</param>
    /// <param name="catalogue">Where its words are looked up.</param>
    /// <param name="data">The sample, whose table a model with covariates, groups, causes, truncation or weights is built on.</param>
    public static Request Build(RequestWords words, Catalogue catalogue, LifeData? data = null)
    {
        DistributionModel distribution = words.Distribution.Read(catalogue.ReadDistribution);
        Structure? structure = StructureBuilder.Build(words, distribution, catalogue, data);
        var settings = new ParameterSettings(distribution, structure, words.Known);
        Prior?[] priors = settings.ReadPriors(words.Priors, catalogue);
        Hyperprior[] hyperpriors = ReadEach(words.Hyperpriors, text => settings.ReadHyperprior(text, catalogue));
        bool intervals = words.AlwaysIntervals || words.Intervals.Count > 0;
        bool asPublished = words.Likelihood?.Read(FixedWords.Likelihoods.Read) ?? false;
        Model model = structure is null ? new OneSampleModel(distribution, settings.Known, asPublished)
            : asPublished ? throw words.Likelihood!.Error("as-published is for one sample without late entry, cutoffs or weights.")
            : StructuredModel.Of(structure, settings.Known);
        var request = new Request
        {
            Model = model,
            Priors = priors,
            Hyperpriors = hyperpriors,
            Methods = words.Methods.Count > 0 ? ReadMethods(words.Methods) : DefaultMethods(priors, hyperpriors),
            Targets = ReadTargets(words, model, catalogue),
            Losses = words.Losses.Count > 0 ? ReadEach(words.Losses, catalogue.ReadLoss) : [catalogue.ReadLoss("squared")],
            ConfidenceInterval = intervals ? ReadInterval(words.Intervals, Interval.LogWald) : null,
            CredibleInterval = intervals ? ReadInterval(words.Intervals, Interval.EqualTail) : null,
        };
        return request with
        {
            Level = words.Level?.Read(ReadLevel) ?? request.Level,
            Draws = (int)(words.Draws?.Read(text => Phrase.Whole(text, McmcMethod.LeastDraws, McmcMethod.MostDraws)) ?? request.Draws),
            Chains = (int)(words.Chains?.Read(text => Phrase.Whole(text, 1, NutsMethods.MostChains)) ?? request.Chains),
        };
    }

    /// <summary>Reads each word once, however often it is repeated.</summary>
    private static T[] ReadEach<T>(IReadOnlyList<Word> words, Func<string, T> read) =>
        [.. words.DistinctBy(word => word.Text).Select(word => word.Read(read))];

    private static List<Method> ReadMethods(IReadOnlyList<Word> words)
    {
        List<Method> methods = [];
        foreach (Word word in words)
        {
            Method method = word.Read(FixedWords.Methods.Read);
            if (!methods.Contains(method))
                methods.Add(method);
        }

        return methods;
    }

    private static List<Method> DefaultMethods(Prior?[] priors, Hyperprior[] hyperpriors)
    {
        List<Method> methods = [Method.Mle];

        // Where a hyperprior stands in for one unknown's prior, the other priors are there for E-Bayes and do not ask for Bayes.
        bool standsIn = Array.Exists(hyperpriors, hyperprior => hyperprior.Terms.Any(term => priors[term.Parameter] is null));
        if (!standsIn && Array.Exists(priors, prior => prior is not null))
            methods.Add(Method.Bayes);
        if (hyperpriors.Length > 0)
            methods.Add(Method.EBayes);
        return methods;
    }

    private static List<Target> ReadTargets(RequestWords words, Model model, Catalogue catalogue)
    {
        var reader = new TargetReader(model, catalogue, words.Model.At, words.Model.AtForm);
        List<Target> targets = [.. ParameterTarget.All(model), .. reader.Placed?.Parameters() ?? []];
        foreach (Word word in words.Targets)
            targets.AddRange(word.Read(reader.Read).Where(target => !target.IsParameter));
        foreach (string usual in words.AlwaysIntervals ? reader.Placed?.Usual(words.Targets.Count == 0) ?? [] : [])
            targets.AddRange(reader.Read(usual));
        return [.. targets.Distinct()];
    }

    /// <summary>The named interval of the same family as the default, confidence or credible.</summary>
    private static Interval ReadInterval(IReadOnlyList<Word> words, Interval byDefault)
    {
        static bool IsCredible(Interval interval) => interval is Interval.EqualTail or Interval.Hpd;

        Interval? chosen = null;
        foreach (Word word in words)
        {
            Interval interval = word.Read(FixedWords.Intervals.Read);
            if (IsCredible(interval) != IsCredible(byDefault))
                continue;
            if (chosen is { } earlier && earlier != interval)
            {
                throw word.Error($"{FixedWords.Intervals.WordFor(earlier)} and {word.Text} are for the same methods. "
                    + "Name one interval for mle and one for the other methods.");
            }

            chosen = interval;
        }

        return chosen ?? byDefault;
    }

    private static double ReadLevel(string text) => Phrase.Number(text) is > 0 and < 1 and var level
        ? level
        : throw new EBayesException($"the level is {text}, but must be between 0 and 1, as in 0.95.");
}
