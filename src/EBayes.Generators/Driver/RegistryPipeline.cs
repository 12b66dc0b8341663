using System.Collections.Immutable;
using System.Text;
using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace EBayes.Generators.Driver;

/// <summary>Lists the declarations that compiled. Of several with one word, the first by full name keeps it.</summary>
internal static class RegistryPipeline
{
    public static void Register(IncrementalGeneratorInitializationContext context,
        IEnumerable<IncrementalValuesProvider<RegistryEntry>> kinds)
    {
        IncrementalValueProvider<EquatableArray<RegistryEntry>> entries = kinds
            .Select(kind => kind.Collect())
            .Aggregate((earlier, later) => earlier.Combine(later).Select((pair, _) => pair.Left.AddRange(pair.Right)))
            .Select(EquatableArray<RegistryEntry> (all, _) => [.. ByWord(all).Select(rivals => rivals.First())]);
        context.RegisterSourceOutput(entries, (sink, listed) =>
        {
            if (listed.Count > 0)
                sink.AddSource(RegistryEmitter.FileName, SourceText.From(RegistryEmitter.Write(listed), Encoding.UTF8));
        });
    }

    public static void ReportSameWords(SourceProductionContext sink, ImmutableArray<Found<Declaration>> declarations)
    {
        Dictionary<RegistryEntry, Place> places = declarations.Where(found => found.Content is not null)
            .ToDictionary(found => Entry(found.Site, found.Content!), found => found.Places.Name);
        foreach (RegistryEntry[] rivals in ByWord(places.Keys).Select(group => group.ToArray()))
        {
            foreach (RegistryEntry loser in rivals.Skip(1))
            {
                sink.ReportDiagnostic(new Problem(Rule.SameWord, places[loser],
                    $"'{loser.Site.FullName}' and '{rivals[0].Site.FullName}' are both the {loser.Kind.Noun()} '{loser.Word}', "
                    + "and the tool finds only the second. Rename one.").ToDiagnostic());
            }
        }
    }

    public static RegistryEntry Entry(TypeSite site, Declaration declaration) => new(declaration.Kind, declaration.Word, site);

    private static IEnumerable<IEnumerable<RegistryEntry>> ByWord(IEnumerable<RegistryEntry> entries) => entries
        .OrderBy(entry => entry.Kind)
        .ThenBy(entry => entry.Site.FullName, StringComparer.Ordinal)
        .GroupBy(entry => (entry.Kind, Word.Key(entry.Word)));
}
