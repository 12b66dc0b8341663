using System.Reflection;
using EBayes.Compiled;
using EBayes.Files.Storage;
using EBayes.Files.Studies.Settings;
using EBayes.Studies.Conditions;
using static System.FormattableString;

namespace EBayes.Files.Studies.Folders;

/// <summary>What must be the same for stored sums to be carried on or added up.</summary>
/// <param name="Tool">The version of EBayes, with the revision of its sums.</param>
/// <param name="Declarations">A hash of the formulas that the study uses, built in or not.</param>
/// <param name="Layout">A hash of each condition's block size and tally length.</param>
internal sealed record Provenance(string Tool, string Declarations, string Layout)
{
    /// <summary>Raise this with any change to the random streams, or to what a tally holds. The first release wrote none.</summary>
    private const string Revision = "2";

    public static string ThisTool =>
        $"{typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion}+sums.{Revision}";

    /// <summary>A few letters that stand for all of this in a folder's name.</summary>
    public string Mark => Checksum.Of(Tool, Declarations, Layout)[..8];

    public static Provenance Of(Study study) => new(
        ThisTool,
        Hash(study.Conditions.SelectMany(each => Models(each.Condition)).Distinct().Select(model => model.Formula)),
        Hash(study.Simulations.Select(simulation => Invariant($"{simulation.BlockSize} {simulation.NewTally().Values.Length}"))));

    private static string Hash(IEnumerable<string> lines) => Checksum.Of(string.Join('\n', lines));

    private static IEnumerable<DeclaredModel> Models(Condition condition) =>
    [
        .. condition.Request.Declarations(),
        .. condition.Truth.Select(truth => truth.DrawnFrom).OfType<Prior>().Select(prior => prior.Model),
    ];
}
