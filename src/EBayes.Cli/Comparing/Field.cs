using EBayes.Cli.Fitting;
using EBayes.Cli.Words;
using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Cli.Comparing;

/// <summary>The distributions to compare, and what to ask of each.</summary>
/// <param name="catalogue">All the declarations.</param>
/// <param name="named">The distributions to keep; all if there are none.</param>
internal sealed class Field(Catalogue catalogue, IReadOnlyList<Word> named)
{
    /// <summary>The bootstrap is left to <c>fit</c>, since it would refit every distribution a thousand times.</summary>
    private static readonly Vocabulary<Interval> Intervals =
        new("interval of compare", [.. FixedWords.Intervals.Terms.Where(term => term.Value < EBayes.Interval.Bootstrap)]);

    private readonly DistributionModel[] models = named.Count > 0
        ? [.. named.Select(word => word.Read(catalogue.Distribution)).DistinctBy(model => model.Word)]
        : [.. catalogue.All(DeclarationKind.Distribution).Select(entry => (DistributionModel)entry.Load())];

    public required IReadOnlyList<Word> Known { get; init; }

    public required IReadOnlyList<Word> Targets { get; init; }

    public required Word? Interval { get; init; }

    public required Word? Level { get; init; }

    /// <exception cref="EBayesException">A word is wrong for every distribution.</exception>
    public Request[] Requests()
    {
        Interval?.Read(Intervals.Read);
        string[] functions = [.. TargetWords.Functions.Select(term => term.Word)];
        if (Targets.FirstOrDefault(each => !functions.Any(word => Names.Match(word.Split(':')[0], each.Text.Split(':')[0]))) is { } target)
            throw target.Error(Names.Unknown("target of compare", target.Text, functions).Message);
        if (Known.FirstOrDefault(each => !models.Any(model => Bounds(each, model))) is { } setting)
        {
            throw setting.Error($"'{setting.Text}' must be NAME=VALUE for a parameter that bounds the support of a compared distribution. "
                + "To fix any other, use 'ebayes fit'.");
        }

        return Array.ConvertAll(models, Request);
    }

    private static bool Bounds(Word setting, DistributionModel model) =>
        model.Parameters.Where((_, i) => model.Support.IsBoundedBy(i))
            .Any(parameter => Names.Match(parameter.Name, setting.Text.Split('=')[0]));

    private Request Request(DistributionModel model)
    {
        var words = new RequestWords(new(model.Word, "--dist"))
        {
            Known = [.. Known.Where(setting => Bounds(setting, model))],
            Targets = [new(BLife.B10.Word, "--target"), .. Targets],
            Intervals = Interval is null ? [] : [Interval],
            Level = Level,
            AlwaysIntervals = true,
        };
        return RequestBuilder.Build(words, catalogue) with { Details = true };
    }
}
