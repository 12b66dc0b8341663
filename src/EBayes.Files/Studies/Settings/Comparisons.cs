using System.Text.RegularExpressions;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>Which estimators of the same target are compared sample by sample.</summary>
/// <param name="PerTarget">How many estimators each target has.</param>
/// <param name="Reference">The reference's position among a target's estimators.</param>
/// <param name="AllPairs">Whether each is compared with every other.</param>
internal sealed partial record Comparisons(int PerTarget, int? Reference, bool AllPairs)
{
    private const int MostPaired = 200;
    private static readonly Vocabulary<bool> PairWords = new("choice of pairs", new("all", true), new("none", false));

    public static Comparisons Read(StudyFile file, Request request)
    {
        EstimatorName[] names = [.. request.Estimators().Where(each => each.Target == request.Targets[0]).Select(EstimatorName.Of)];
        bool all = file["pairs"]?.Word().Read(PairWords.Read) ?? false;
        return all && names.Length > MostPaired
            ? throw file["pairs"]!.Error($"{names.Length} estimators have too many pairs; {MostPaired} are the most. Name a reference.")
            : new(names.Length, file["reference"]?.Word().Read(text => Find(text, names)), all);
    }

    /// <summary>The estimators of the same target as this one, itself included.</summary>
    public IEnumerable<int> Peers(int estimator) => Enumerable.Range(estimator - estimator % PerTarget, PerTarget);

    public int? ReferenceOf(int estimator) => estimator - estimator % PerTarget + Reference;

    /// <summary>The pairs to measure, each one way round only, and that with the reference second.</summary>
    public (int Estimator, int Against)[] Pairs(int targets) =>
    [
        .. from estimator in Enumerable.Range(0, targets * PerTarget)
           let reference = ReferenceOf(estimator)
           where estimator != reference
           from against in Peers(estimator)
           where against == reference || (AllPairs && against < estimator)
           select (estimator, against),
    ];

    private static int Find(string text, EstimatorName[] names)
    {
        bool IsNamed(EstimatorName name) =>
            ((string[])[name.Method, name.Method + name.Loss, name.Method + name.Hyperprior, name.Label]).Any(way => Key(way) == Key(text));

        EstimatorName[] found = Array.FindAll(names, IsNamed);
        return found.Length == 1 ? Array.IndexOf(names, found[0]) : throw new EBayesException(found.Length == 0
            ? $"'{text}' is none of this study's estimators. Choose {Choices(names)}."
            : $"'{text}' fits {found.Length} estimators. Choose {Choices(found)}.");
    }

    private static string Choices(EstimatorName[] names) => Names.Either([.. names.Select(name => $"\"{name.Label}\"")]);

    private static string Key(string words) => Ignored().Replace(words.ToLowerInvariant(), "");

    /// <summary>Spaces, and the hyphens that are no minus signs.</summary>
    [GeneratedRegex(@"[\s_]|-(?=[a-z])")]
    private static partial Regex Ignored();
}
