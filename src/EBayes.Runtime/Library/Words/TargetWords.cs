using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Reads the names of a distribution's parameters and of the other quantities to estimate.</summary>
internal static class TargetWords
{
    private const long MostUnits = 1_000_000_000;

    /// <summary>The words that are no declarations. Each makes its target from the word as typed and its constants.</summary>
    private static readonly Term<Func<string, double[], Target>>[] Fixed =
    [
        new("reliability:t", (word, t) => new ReliabilityTarget(word, t[0]), "The chance of outliving the time t."),
        new("hazard:t", (word, t) => new HazardTarget(word, t[0]), "The failure rate at the time t."),
        new("quantile:p", (word, p) => ReadQuantile(word, p[0]),
            "The time by which the fraction p has failed; quantile:0.1 is the B10 life."),
        new("mean", (word, _) => new MeanTarget(word), "The mean life."),
        new("future:k,m", ReadRanked, "A prediction of the time of the k-th failure among m new units."),
        new("next:k", ReadRanked, "A prediction of the time of the k-th further failure among the units still running."),
        new("failures:h", (word, h) => ReadFailures(word, h[0]), "A prediction of how many of the units still running fail within h more."),
    ];

    /// <summary>The words that hold for any model and are no declarations, but for those that a declaration hides.</summary>
    public static IEnumerable<Term<string>> FixedTargets(this Catalogue catalogue) =>
        from term in Fixed
        where !catalogue.Has(DeclarationKind.Target, term.Word.Split(':')[0])
        select new Term<string>(term.Word, "", term.Summary);

    /// <summary>Every word that holds for any model, with the names of its constants.</summary>
    public static string[] TargetSignatures(this Catalogue catalogue) =>
        [.. catalogue.FixedTargets().Select(term => term.Word), .. catalogue.Targets];

    /// <summary>The index of the parameter with this name.</summary>
    public static int ReadParameter(this DistributionModel distribution, string name) =>
        IndexOf(distribution, name) ?? throw Names.Unknown($"parameter of {distribution.Word}", name, ParameterNames(distribution));

    public static Target ReadTarget(this Catalogue catalogue, DistributionModel distribution, string text)
    {
        if (IndexOf(distribution, text) is { } index)
            return new ParameterTarget(text, index);
        (string name, double[] arguments) = Phrase.Parse(text);
        if (catalogue.Has(DeclarationKind.Target, name))
        {
            var declared = new DeclaredTarget(text, (TargetModel)catalogue.Find(DeclarationKind.Target, name), arguments);
            foreach (string parameter in declared.ParameterNames)
                declared.IndexOf(parameter, distribution);
            return declared;
        }

        var term = Array.Find(Fixed, each => Names.Match(each.Word.Split(':')[0], name))
            ?? throw Names.Unknown(
                $"target of {distribution.Word}", text, [.. ParameterNames(distribution), .. catalogue.TargetSignatures()]);
        Target target = arguments.Length == term.Word.Count(letter => letter is ':' or ',')
            ? term.Value(text, arguments)
            : throw new EBayesException($"'{text}' must be written {term.Word}.");
        return target is OrderTarget && distribution.Support.IsCount ? throw ((OrderTarget)target).NotForCounts(distribution) : target;
    }

    /// <summary>Reads a rank, and the number of new units if there is one.</summary>
    public static OrderTarget ReadRanked(string text, double[] numbers) =>
        !Array.TrueForAll(numbers, number => double.IsInteger(number) && number is >= 1 and <= MostUnits)
            ? throw new EBayesException($"the numbers in '{text}' count units, so they must be whole, from 1 to a billion.")
        : numbers[0] > numbers[^1]
            ? throw new EBayesException($"'{text}' asks for more failures than there are units: k must be at most m.")
        : new OrderTarget(text, (long)numbers[0], numbers is [_, var units] ? (long)units : null);

    private static QuantileTarget ReadQuantile(string text, double p) => p is > 0 and < 1
        ? new(text, p)
        : throw new EBayesException($"p in '{text}' must be between 0 and 1; the B10 life is quantile:0.1.");

    private static FailuresTarget ReadFailures(string text, double horizon) =>
        horizon > 0 ? new(text, horizon) : throw new EBayesException($"h in '{text}' is a further time, so it must be above 0.");

    private static string[] ParameterNames(DistributionModel distribution) =>
        [.. distribution.Parameters.Select(parameter => parameter.Name)];

    private static int? IndexOf(DistributionModel distribution, string name) => Names.IndexOf(ParameterNames(distribution), name);
}
