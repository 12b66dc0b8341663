using EBayes.Compiled;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Words;

/// <summary>Reads the names of a distribution's parameters and of the other quantities to estimate.</summary>
internal static class TargetWords
{
    /// <summary>Each makes its target from the word as typed and its constant.</summary>
    public static IReadOnlyList<Term<Func<string, double, Target>>> Functions { get; } =
    [
        new("reliability:t", (word, t) => new ReliabilityTarget(word, t), "The chance of outliving the time t."),
        new("hazard:t", (word, t) => new HazardTarget(word, t), "The failure rate at the time t."),
        new("quantile:p", ReadQuantile, "The time by which the fraction p has failed; quantile:0.1 is the B10 life."),
        new("mean", (word, _) => new MeanTarget(word), "The mean life."),
        new("failures:h", ReadFailures, "A prediction of how many of the units still running fail within h more."),
    ];

    /// <summary>The index of the parameter with this name.</summary>
    public static int ReadParameter(this DistributionModel distribution, string name) =>
        IndexOf(distribution, name) ?? throw Names.Unknown($"parameter of {distribution.Word}", name, ParameterNames(distribution));

    public static Target ReadTarget(this DistributionModel distribution, string text)
    {
        if (IndexOf(distribution, text) is { } index)
            return new ParameterTarget(text, index);

        (string name, double[] arguments) = Phrase.Parse(text);
        var term = Functions.FirstOrDefault(each => Names.Match(each.Word.Split(':')[0], name))
            ?? throw Names.Unknown(
                $"target of {distribution.Word}", text, [.. ParameterNames(distribution), .. Functions.Select(each => each.Word)]);
        return arguments.Length == term.Word.Count(':')
            ? term.Value(text, arguments.FirstOrDefault())
            : throw new EBayesException($"'{text}' must be written {term.Word}.");
    }

    private static QuantileTarget ReadQuantile(string text, double p) => p is > 0 and < 1
        ? new(text, p)
        : throw new EBayesException($"p in '{text}' must be between 0 and 1; the B10 life is quantile:0.1.");

    private static FailuresTarget ReadFailures(string text, double horizon) =>
        horizon > 0 ? new(text, horizon) : throw new EBayesException($"h in '{text}' is a further time, so it must be above 0.");

    private static string[] ParameterNames(DistributionModel distribution) =>
        [.. distribution.Parameters.Select(parameter => parameter.Name)];

    private static int? IndexOf(DistributionModel distribution, string name) => Names.IndexOf(ParameterNames(distribution), name);
}
