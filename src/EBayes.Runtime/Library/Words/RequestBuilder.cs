using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Mcmc;
using EBayes.Models;
using EBayes.Nuts;
using EBayes.OneSample;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Turns words into a request, and fills in the defaults. Whether the request makes sense is for the analysis to say.</summary>
internal static class RequestBuilder
{
    public static Request Build(RequestWords words, Catalogue catalogue)
    {
        DistributionModel distribution = words.Distribution.Read(catalogue.ReadDistribution);
        double[] known = ReadKnown(words.Known, distribution);
        Prior?[] priors = ReadPriors(words.Priors, distribution, known, catalogue);
        Hyperprior[] hyperpriors = ReadEach(words.Hyperpriors, text => ReadHyperprior(text, distribution, known, catalogue));
        bool intervals = words.AlwaysIntervals || words.Intervals.Count > 0;
        var model = new OneSampleModel(distribution, known, words.Likelihood?.Read(FixedWords.Likelihoods.Read) ?? false);
        var request = new Request
        {
            Model = model,
            Priors = priors,
            Hyperpriors = hyperpriors,
            Methods = words.Methods.Count > 0 ? ReadMethods(words.Methods) : DefaultMethods(known, priors, hyperpriors),
            Targets = ReadTargets(words.Targets, model),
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

    private static double[] ReadKnown(IReadOnlyList<Word> words, DistributionModel distribution)
    {
        double[] known = new double[distribution.Parameters.Count];
        for (int i = 0; i < known.Length; i++)
            known[i] = double.NaN;
        foreach (Word word in words)
        {
            word.Read(text =>
            {
                (int index, string value) = ReadSetting(text, "VALUE", distribution, known);
                known[index] = Phrase.Number(value);
                Constants.Check(distribution, distribution.Parameters[index], known[index]);
                return Array.Exists(known, double.IsNaN)
                    ? known
                    : throw new EBayesException($"every parameter of {distribution.Word} is known, so nothing is left to estimate.");
            });
        }

        return known;
    }

    private static Prior?[] ReadPriors(IReadOnlyList<Word> words, DistributionModel distribution, double[] known, Catalogue catalogue)
    {
        var priors = new Prior?[known.Length];
        foreach (Word word in words)
        {
            word.Read(text =>
            {
                (int index, string prior) = ReadSetting(text, "PRIOR", distribution, known);
                priors[index] = priors[index] is null
                    ? catalogue.ReadPrior(prior)
                    : throw new EBayesException($"{distribution.Parameters[index].Name} has a prior already. Give each parameter one.");
                return priors;
            });
        }

        return priors;
    }

    private static Hyperprior ReadHyperprior(string text, DistributionModel distribution, double[] known, Catalogue catalogue)
    {
        int first = Array.FindIndex(known, double.IsNaN);
        bool named = text.Contains('=') || first != Array.FindLastIndex(known, double.IsNaN);
        (int index, string densities) = named ? ReadSetting(text, "A/B", distribution, known) : (first, text);
        (HyperDensity shape, HyperDensity rate) = catalogue.ReadHyperprior(densities);
        return new Hyperprior(text, index, shape, rate);
    }

    /// <summary>Splits <c>NAME=…</c>, where the name is that of a parameter not yet known.</summary>
    private static (int Parameter, string Value) ReadSetting(string text, string form, DistributionModel distribution, double[] known)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
        {
            string[] unknowns = [.. distribution.Parameters.Where((_, i) => double.IsNaN(known[i])).Select(parameter => parameter.Name)];
            throw new EBayesException($"'{text}' must be written NAME={form}, where NAME is {Names.Either(unknowns)}.");
        }

        return (RequireUnknown(distribution.ReadParameter(name), distribution, known), value);
    }

    private static int RequireUnknown(int index, DistributionModel distribution, double[] known) =>
        double.IsNaN(known[index]) ? index : throw new EBayesException($"{distribution.Parameters[index].Name} is given as known already.");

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

    private static List<Method> DefaultMethods(double[] known, Prior?[] priors, Hyperprior[] hyperpriors)
    {
        List<Method> methods = [Method.Mle];

        // Where a hyperprior stands in for one unknown's prior, the other priors are there for E-Bayes and do not ask for Bayes.
        bool standsIn = Array.Exists(hyperpriors, hyperprior => priors[hyperprior.Parameter] is null);
        if (!standsIn && Enumerable.Range(0, known.Length).Any(i => priors[i] is not null))
            methods.Add(Method.Bayes);
        if (hyperpriors.Length > 0)
            methods.Add(Method.EBayes);
        return methods;
    }

    private static List<Target> ReadTargets(IReadOnlyList<Word> words, Model model)
    {
        List<Target> targets = [.. ParameterTarget.All(model)];
        foreach (Word word in words)
        {
            Target target = word.Read(model.Distribution.ReadTarget);
            if (target.IsParameter)
                word.Read(_ => RequireUnknown(target.Parameter, model.Distribution, model.Known));
            else if (!targets.Contains(target))
                targets.Add(target);
        }

        return targets;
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
