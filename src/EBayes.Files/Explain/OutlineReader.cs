using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>Outlines a model from its words, where there are no data.</summary>
internal static class OutlineReader
{
    /// <summary>Null for one sample, plainly seen. A level in a name or a condition is taken on trust.</summary>
    /// <param name="words">The request.</param>
    /// <param name="catalogue">Where its words are looked up.</param>
    /// <param name="seen">A table that has entries, cutoffs or weights if the data will.</param>
    /// <exception cref="EBayesException">A word is wrong whatever the data.</exception>
    public static Outline? Read(RequestWords words, Catalogue catalogue, UnitTable seen)
    {
        DistributionModel distribution = words.Distribution.Read(catalogue.ReadDistribution);
        if (StructureBuilder.Build(words, distribution, catalogue, new() { Table = Columns(words, catalogue, seen) }) is not { } structure)
            return null;
        if (structure.Lives == 1 && structure.Sources.All(source => source.IsPlain))
            RequestBuilder.Build(words, catalogue, new() { Table = structure.Table });
        if (words.Likelihood?.Read(FixedWords.Likelihoods.Read) == true)
            throw words.Likelihood.Error("as-published is for one sample without late entry, cutoffs or weights.");
        foreach (Word condition in words.Model.At)
            condition.Read(text => Place.Settings(text).Count());

        (string Name, int Parameter, T Value)[] Each<T>(IEnumerable<Word> settings, string form, Func<string, T> read) =>
            [.. settings.Select(word =>
                word.Read(text => Split(text, form) is var (name, value) ? (name, Owner(structure, name), read(value)) : default))];
        var known = Each(words.Known, "VALUE", Phrase.Number);
        var priors = Each(words.Priors, "PRIOR", catalogue.ReadPrior);
        bool IsOfAll(string name, int j) => structure.Sources[j].IsPlain && !name.Contains('[', StringComparison.Ordinal);
        double[] common = [.. structure.Sources.Select((_, j) =>
            known.Where(each => each.Parameter == j && IsOfAll(each.Name, j)).Select(each => each.Value).FirstOrDefault(double.NaN))];
        string[] free = [.. distribution.Parameters.Where((_, j) => double.IsNaN(common[j]) && structure.Sources[j].Covariate < 0)
            .Select(each => each.Name)];
        Word[] hyperpriors =
            [.. words.Hyperpriors.Select(word =>
                free is [var only] && !word.Text.Contains('=') ? word with { Text = $"{only}={word.Text}" } : word)];

        Request estimators = RequestBuilder.Build(
            words with
            {
                Model = new(),
                Known = [.. distribution.Covariates.Select(j =>
                    new Word($"{distribution.Parameters[j].Name}={Figure.Exact(Outline.Any(structure, j))}", ""))],
                Priors = [],
                Hyperpriors = [],
                Targets = [.. words.Targets.Where(word => !PlacedTargets.Has(word.Text, catalogue) && !IsUnknown(distribution, word.Text))],
            },
            catalogue);
        Request life = Outline.Reduce(structure, common, estimators, priors.Select(each => (each.Parameter, each.Value))) with
        {
            Hyperpriors = Array.ConvertAll(hyperpriors, word => new Hyperprior(word.Text,
            [
                .. Each(HyperpriorWords.Terms(word.Text).Select(term => word with { Text = term }),
                    "A/B", text => catalogue.ReadHyperTerm(text, 0))
                    .Select(each => each.Value with { Parameter = each.Parameter }),
            ])),
            Methods = words.Methods.Count == 0 && hyperpriors.Length > 0 ? [Method.Mle, Method.EBayes] : estimators.Methods,
        };
        IEnumerable<string> usual = words.Model.At.Count > 1 && structure.Covariates.Any() ? [PlacedTargets.Acceleration] : [];
        return new(structure, life, [.. known.Select(each => Outline.Setting(each.Name, each.Value))],
            [.. priors.Select(each => (each.Name, each.Value))],
            [.. words.Targets.Select(word => word.Text).Where(word => PlacedTargets.Has(word, catalogue)), .. usual,
                .. structure.Cause < 0 ? []
                : new[] { PlacedTargets.Share }]);
    }

    private static bool IsUnknown(DistributionModel distribution, string name) =>
        distribution.Parameters.Any(each => Names.Match(each.Name, name.Split('[', '.')[0]));

    /// <summary>Splits <c>NAME=…</c>. A level in the name may itself hold an equals sign.</summary>
    private static (string Name, string Value) Split(string text, string form) =>
        text.IndexOf('=', text.LastIndexOf(']') + 1) is var at and > 0
        ? (text[..at].Trim(), text[(at + 1)..].Trim())
        : throw new EBayesException($"'{text}' must be written NAME={form}.");

    /// <summary>The distribution's parameter to which an unknown belongs.</summary>
    private static int Owner(Structure structure, string name)
    {
        int j = structure.Distribution.ReadParameter(name.Split('[', '.')[0]);
        bool fits = structure.Sources[j].Predictor is not null
            ? name.Contains('.')
            : !name.Contains('[') ? !name.Contains('.') : structure.Copies(j) > 1;
        return fits ? j : throw Names.Unknown("unknown of this model", name, [.. Forms(structure)]);
    }

    private static IEnumerable<string> Forms(Structure structure) =>
        from each in structure.Sources.Index()
        where each.Item.Covariate < 0
        let name = structure.Distribution.Parameters[each.Index].Name + (structure.Copies(each.Index) > 1 ? "[LEVEL]" : "")
        from form in each.Item.Predictor?.Terms.Select(term => $"{name}.{term.Name}") ?? [name]
        select form;

    /// <summary>One row with each column that the words name. A factor has any reference level, and two more.</summary>
    private static UnitTable Columns(RequestWords words, Catalogue catalogue, UnitTable seen)
    {
        (string[] numbers, string[] factors, string? cause) = ModelWords.Columns(words, catalogue);
        string[] Levels(string column) =>
            [.. words.Model.References.Select(word => ModelWords.Setting(word.Text, "")).Where(each => each.Name == column)
                .Select(each => each.Value), "", " "];
        IEnumerable<string> coded = factors.Union(cause is null ? [] : [cause]);
        return seen with
        {
            Variables = [.. coded.Select(name => new Variable(name, [1], [0], Levels(name))),
                .. numbers.Except(coded).Select(name => Variable.Of(name, [1]))],
        };
    }
}
