using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>What to ask of each distribution in a comparison.</summary>
internal static class Field
{
    /// <summary>The bootstrap is left to a single fit, since it would refit every distribution a thousand times.</summary>
    private static readonly Vocabulary<Interval> Intervals =
        new("interval of compare", [.. FixedWords.Intervals.Terms.Where(term => term.Value < Interval.Bootstrap)]);

    /// <exception cref="EBayesException">A word is wrong for every distribution.</exception>
    public static Request[] Requests(Distribution[] distributions, RequestWords words)
    {
        Check(distributions, words);
        return Array.ConvertAll(distributions, distribution => new FitOptions().With(words with
        {
            Known = [.. words.Known.Where(setting => Bounds(setting, distribution.Model))],
            Targets = [new(BLife.B10.Word, ""), .. words.Targets],
            AlwaysIntervals = true,
        }).ToRequest(distribution));
    }

    private static void Check(Distribution[] distributions, RequestWords words)
    {
        if (distributions.Length == 0)
            throw new EBayesException("there is no distribution to compare.");
        if (distributions.CountBy(each => each.Word).FirstOrDefault(each => each.Value > 1).Key is { } twice)
            throw new EBayesException($"two of the distributions have the word {twice}. Rename one of the classes.");

        Word?[] others =
            [.. words.Priors, .. words.Losses, .. words.Hyperpriors, .. words.Methods, words.Likelihood, words.Draws, words.Chains];
        if (others.FirstOrDefault(word => word is not null) is { } other)
            throw other.Error("a comparison is by maximum likelihood alone. Give this option to the fit of one distribution.");

        foreach (Word interval in words.Intervals)
            interval.Read(Intervals.Read);

        string[] functions = [.. TargetWords.Functions.Select(term => term.Word)];
        bool IsFunction(Word target) => functions.Any(word => Names.Match(word.Split(':')[0], target.Text.Split(':')[0]));

        if (words.Targets.FirstOrDefault(each => !IsFunction(each)) is { } target)
            throw target.Error(Names.Unknown("target of compare", target.Text, functions).Message);
        if (words.Known.FirstOrDefault(setting => !distributions.Any(each => Bounds(setting, each.Model))) is { } setting)
        {
            throw setting.Error($"'{setting.Text}' must be NAME=VALUE for a parameter that bounds the support of a compared distribution. "
                + "To fix any other, fit its distribution alone.");
        }
    }

    private static bool Bounds(Word setting, DistributionModel model) =>
        model.Parameters.Where((_, i) => model.Support.IsBoundedBy(i) || model.Breaks.Contains(i))
            .Any(parameter => Names.Match(parameter.Name, setting.Text.Split('=')[0]));
}
