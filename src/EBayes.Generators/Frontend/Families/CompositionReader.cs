using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend.Sets;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend.Families;

/// <summary>Reads <c>[Distribution&lt;TFamily, …&gt;]</c>, whose family and bases may come from any assembly.</summary>
internal sealed class CompositionReader(Compilation compilation, List<Problem> problems, CancellationToken cancellation)
{
    public static AttributeData? AttributeOf(ITypeSymbol type) =>
        type.Named(nameof(Kind.Distribution)).FirstOrDefault(attribute => attribute.AttributeClass!.IsGenericType);

    public Declaration? Read(INamedTypeSymbol type, AttributeData attribute)
    {
        if (Nested(type).Skip(Composition.MostFamilies).Any())
            return Refuse(
                FormattableString.Invariant($"'{type.Name}' is made from itself, or by over {Composition.MostFamilies} families."));

        ReferenceReader reader = new(compilation, problems, cancellation);
        Reference?[] parts =
            [.. Enumerable.Range(0, attribute.AttributeClass!.Arity).Select(
                i => reader.Read(attribute, i, i == 0 ? Kind.Family : Kind.Distribution))];
        if (parts.Contains(null))
            return null;
        try
        {
            return Composition.Of(parts[0]!.Declaration, [.. parts.Skip(1).OfType<Reference>()]) with
            {
                Name = type.Name,
                Word = Word.Of(type.Name, Kind.Distribution),
                Summary = DocSummary.Of(type),
            };
        }
        catch (CompositionException refusal)
        {
            return Refuse(refusal.Message);
        }

        Declaration? Refuse(string message)
        {
            problems.Add(new(Rule.WrongComposition, Place.Of(attribute), message));
            return null;
        }
    }

    /// <summary>Each use of a family in the making of a type, without end if that is made from itself.</summary>
    private static IEnumerable<AttributeData> Nested(ITypeSymbol type)
    {
        if (AttributeOf(type) is not { } attribute)
            yield break;
        yield return attribute;
        foreach (AttributeData inner in attribute.AttributeClass!.TypeArguments.SelectMany(Nested))
            yield return inner;
    }
}
