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

    /// <summary>The distributions to compare where none is named. Those of counts have to be.</summary>
    /// <remarks>So has a built-in one that may put an end to all lives, or to all failures, on the word of a few data.</remarks>
    public static IEnumerable<Distribution> Usual(Catalogue catalogue) =>
        from entry in catalogue.All(DeclarationKind.Distribution)
        let model = (DistributionModel)entry.Load()
        where !model.Support.IsCount && !(entry.IsBuiltIn && (model.HasMovingEnd || model.IsImproper))
        select new Distribution(model, catalogue);

    /// <summary>
    /// The columns to read. Those of declared covariates are read for distributions that are named, or whose columns are.
    /// </summary>
    /// <exception cref="EBayesException">A word is wrong, whatever the data.</exception>
    public static NeededColumns Columns(Distribution[] distributions, RequestWords words, bool areNamed)
    {
        Check(distributions, words);
        NeededColumns[] each =
        [
            .. from distribution in distributions
               let own = Own(words, distribution)
               where areNamed || distribution.Model.Covariates.Count == 0 || own.Model.Covariates.Count > 0
               select ModelWords.Columns(own, distribution.Catalogue),
        ];
        string[] factors = [.. each.SelectMany(one => one.Factors).Distinct()];
        return new([.. each.SelectMany(one => one.Columns).Except(factors)], factors, words.Model.Cause?.Text);
    }

    /// <summary>For each distribution its request, or the reason why it cannot have one.</summary>
    /// <exception cref="EBayesException">A word is wrong for every distribution.</exception>
    public static Candidate[] Entrants(Distribution[] distributions, RequestWords words, LifeSample data)
    {
        Check(distributions, words);
        Dictionary<Word, ParameterRole> roles = words.Model.Regressions.Concat(words.Model.Shared).Distinct().ToDictionary(
            word => word, word => word.Read(text => ParameterRole.Of(text.Split('~')[0].Trim(), distributions, data.IsLogarithmic)));
        EBayesException? first = null;
        Candidate Enter(Distribution distribution)
        {
            try
            {
                return Field.Enter(distribution, Own(words, distribution), roles, data);
            }
            catch (EBayesException refusal)
            {
                first ??= refusal;
                return new Unranked(distribution.Word, refusal.Message);
            }
        }

        Candidate[] all = Array.ConvertAll(distributions, Enter);
        return first is null || all.OfType<Entrant>().Any() ? all : throw first;
    }

    private static Candidate Enter(Distribution distribution, RequestWords words, Dictionary<Word, ParameterRole> roles, LifeSample data)
    {
        (DistributionModel model, ModelWords asked) = (distribution.Model, words.Model);
        string[] declared = [.. ModelWords.CovariateColumns(words, model).OfType<Word>().Select(column => column.Text)];
        string[] read = [.. data.Data.Table?.Variables.Select(variable => variable.Name) ?? []];
        if (declared.FirstOrDefault(column => Names.IndexOf(read, column) is null) is { } unread)
            return new Unranked(model.Word, $"it needs the column {unread}, which was not read. Name the distribution, or its column.");

        // A distribution that declares its own relation to a formula's columns is a rival of that formula.
        bool IsDeclared(Word formula) => RegressionFormula.Parse(formula.Text).Terms is [_, ..] terms
            && terms.SelectMany(term => term).All(part => Names.IndexOf(declared, part.Column) is not null);
        Word[] formulas = [.. asked.Regressions.Where(formula => !IsDeclared(formula))];
        if (formulas.Concat(asked.Shared).FirstOrDefault(word => roles[word].In(model) is null) is { } lacking)
            return new Unranked(model.Word, $"it {roles[lacking].Lack(model)}, so '{lacking.Text}' does not carry over to it.");
        string summary = model.Support.IsCount ? "mean" : BLife.B10.Word;
        bool hasLives = asked.At.Count > 0 || formulas.Length + declared.Length == 0;
        return new Entrant(new FitOptions().With(words with
        {
            Model = asked with
            {
                Regressions = [.. formulas.Select(word => word with { Text = $"{roles[word].In(model)} ~{word.Text.Split('~', 2)[1]}" })],
                Shared = [.. asked.Shared.Select(word => word with { Text = roles[word].In(model)! })],
                References = formulas.Length < asked.Regressions.Count && formulas.Length == 0 ? [] : asked.References,
            },
            Targets = !hasLives || words.Targets.Any(target => target.Text == summary && model.Support.IsCount)
                ? words.Targets
                : [new(summary, ""), .. words.Targets],
            AlwaysIntervals = true,
        }).ToRequest(distribution, data));
    }

    /// <summary>The words, less the known values and covariates that are for other distributions.</summary>
    private static RequestWords Own(RequestWords words, Distribution distribution) => words with
    {
        Distribution = new(distribution.Word, ""),
        Known = [.. words.Known.Where(setting => Bounds(setting, distribution.Model))],
        Model = words.Model with { Covariates = [.. words.Model.Covariates.Where(setting => Declares(setting, distribution.Model))] },
    };

    private static void Check(Distribution[] distributions, RequestWords words)
    {
        if (distributions.Length == 0)
            throw new EBayesException("there is no distribution to compare.");
        if (distributions.CountBy(each => each.Word).FirstOrDefault(each => each.Value > 1).Key is { } twice)
            throw new EBayesException($"two of the distributions have the word {twice}. Rename one of the classes.");

        if (distributions.DistinctBy(each => each.Model.Support.IsCount).OrderBy(each => each.Model.Support.IsCount).ToArray()
            is [var continuous, var count])
        {
            throw new EBayesException($"{count.Word} gives the chance of a count and {continuous.Word} a density, so their likelihoods "
                + "cannot be compared. Name distributions of one kind.");
        }

        Word?[] others =
            [.. words.Priors, .. words.Losses, .. words.Hyperpriors, .. words.Methods, words.Likelihood, words.Draws, words.Chains];
        if (others.FirstOrDefault(word => word is not null) is { } other)
            throw other.Error("a comparison is by maximum likelihood alone. Give this option to the fit of one distribution.");

        foreach (Word interval in words.Intervals)
            interval.Read(Intervals.Read);

        string[] functions =
        [
            .. distributions.SelectMany(each => each.Catalogue.TargetSignatures()).Distinct(),
            .. PlacedTargets.Words.Select(term => term.Word),
        ];
        bool IsFunction(Word target) => functions.Any(word => Names.Match(word.Split(':')[0], target.Text.Split(':')[0]));

        if (words.Targets.FirstOrDefault(each => !IsFunction(each)) is { } target)
            throw target.Error(Names.Unknown("target of compare", target.Text, functions).Message);
        foreach (Word formula in words.Model.Regressions)
            formula.Read(RegressionFormula.Parse);
        if (words.Model.Covariates.FirstOrDefault(each => !distributions.Any(one => Declares(each, one.Model))) is { } covariate)
            throw covariate.Error($"'{covariate.Text}' must be NAME=COLUMN for a covariate that a compared distribution declares.");
        if (words.Known.FirstOrDefault(setting => !distributions.Any(each => Bounds(setting, each.Model))) is { } setting)
        {
            throw setting.Error($"'{setting.Text}' must be NAME=VALUE for a parameter that bounds the support of a compared distribution. "
                + "To fix any other, fit its distribution alone.");
        }
    }

    private static bool Bounds(Word setting, DistributionModel model) =>
        model.Parameters.Where((_, i) => model.Support.IsBoundedBy(i) || model.Breaks.Contains(i))
            .Any(parameter => Names.Match(parameter.Name, setting.Text.Split('=')[0]));

    private static bool Declares(Word setting, DistributionModel model) =>
        model.Covariates.Any(i => Names.Match(model.Parameters[i].Name, setting.Text.Split('=')[0].Trim()));
}
