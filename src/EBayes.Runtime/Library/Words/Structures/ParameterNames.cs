using EBayes.Compiled;
using EBayes.Structured;

namespace EBayes.Words;

/// <summary>The names of a model's parameters, and the names that stand for several of them.</summary>
/// <remarks><c>rate</c> stands for each level's rate, <c>scale.*</c> for each coefficient, and <c>scale.lot</c> for each level's.</remarks>
internal sealed class ParameterNames
{
    private readonly string word;

    /// <summary>For each parameter, what else stands for it, from the narrowest on.</summary>
    private readonly string[][] standIns;

    public ParameterNames(DistributionModel distribution, Structure? structure)
    {
        (word, Parameters) = (distribution.Word, structure?.Parameters() ?? [.. distribution.Parameters]);
        All = Array.ConvertAll(Parameters, parameter => parameter.Name);
        standIns = Array.ConvertAll(All, string[] (_) => []);
        for (int j = 0; j < structure?.Sources.Length; j++)
        {
            for (int i = structure.First(j, 0), at = 0, width = structure.Sources[j].Width; i < structure.First(j + 1, 0); i++, at++)
            {
                (string own, string plain) = (structure.NameOf(j, at / width), distribution.Parameters[j].Name);
                standIns[i] = structure.Sources[j].Predictor?.TermOf(at % width).Name is { } term
                    ? [$"{own}.{term}", plain + All[i][own.Length..], $"{plain}.{term}", $"{own}.*", $"{plain}.*"]
                    : [plain];
            }
        }
    }

    public Parameter[] Parameters { get; }

    public string[] All { get; }

    /// <summary>The parameter with this very name, however it is spaced or quoted; or null.</summary>
    public int? IndexOf(string name) =>
        Array.IndexOf(All, name.Trim()) is var exact and >= 0 ? exact : Names.IndexOf(Array.ConvertAll(All, Bare), Bare(name));

    /// <summary>The parameters that a name means, each with how broad the name is for it: 0 for its own.</summary>
    public (int Index, int Breadth)[] Read(string name)
    {
        if (IndexOf(name) is { } index)
            return [(index, 0)];
        (int, int)[] found = [.. standIns.Select((each, i) => (i, 1 + Array.FindIndex(each, one => Names.Match(Bare(one), Bare(name)))))
            .Where(each => each.Item2 > 0)];
        return found.Length > 0 ? found
            : standIns.Any(each => each.Contains($"{name.Trim()}.*"))
                ? throw new EBayesException(
                    $"{name} has a regression, so name a coefficient, such as {name}.intercept, or all as {name}.*.")
                : throw Names.Unknown($"parameter of {word}", name, All);
    }

    private static string Bare(string name) => name.Replace(" ", "", StringComparison.Ordinal).Replace("`", "", StringComparison.Ordinal);
}
