using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Cli.Words;

/// <summary>Reads the names of a distribution's parameters and of the other quantities to estimate.</summary>
internal static class TargetWords
{
    public static IReadOnlyList<Term<TargetKind>> Functions { get; } =
    [
        new("reliability:t", TargetKind.Reliability, "The chance of outliving the time t."),
        new("hazard:t", TargetKind.Hazard, "The failure rate at the time t."),
        new("quantile:p", TargetKind.Quantile, "The time by which the fraction p has failed; quantile:0.1 is the B10 life."),
        new("mean", TargetKind.Mean, "The mean life."),
    ];

    /// <summary>The index of the parameter with this name.</summary>
    public static int ReadParameter(this DistributionModel distribution, string name) =>
        IndexOf(distribution, name) ?? throw Names.Unknown($"parameter of {distribution.Word}", name, ParameterNames(distribution));

    public static Target ReadTarget(this DistributionModel distribution, string text)
    {
        if (IndexOf(distribution, text) is { } index)
            return new Target(text, TargetKind.Parameter, index);

        (string name, double[] arguments) = Phrase.Parse(text);
        Term<TargetKind> term = Functions.FirstOrDefault(each => Names.Match(each.Word.Split(':')[0], name))
            ?? throw Names.Unknown(
                $"target of {distribution.Word}", text, [.. ParameterNames(distribution), .. Functions.Select(each => each.Word)]);
        return (term.Value, arguments) switch
        {
            (TargetKind.Mean, []) => new Target(text, TargetKind.Mean),
            (TargetKind.Quantile, [<= 0 or >= 1]) =>
                throw new EBayesException($"p in '{text}' must be between 0 and 1; the B10 life is quantile:0.1."),
            (not TargetKind.Mean, [var at]) => new Target(text, term.Value, At: at),
            _ => throw new EBayesException($"'{text}' must be written {term.Word}."),
        };
    }

    private static string[] ParameterNames(DistributionModel distribution) =>
        [.. distribution.Parameters.Select(parameter => parameter.Name)];

    /// <summary>An exact match comes first, since two parameters' names may differ only by case.</summary>
    private static int? IndexOf(DistributionModel distribution, string name)
    {
        string[] names = ParameterNames(distribution);
        int exact = Array.IndexOf(names, name.Trim());
        int first = Array.FindIndex(names, each => Names.Match(each, name));
        return exact >= 0 ? exact : first >= 0 && first == Array.FindLastIndex(names, each => Names.Match(each, name)) ? first : null;
    }
}
