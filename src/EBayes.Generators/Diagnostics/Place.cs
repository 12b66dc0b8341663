using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace EBayes.Generators.Diagnostics;

/// <summary>A span of source. Unlike a <see cref="Location"/>, it keeps no syntax tree alive in the generator's cache.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(Location location)
    {
        FileLinePositionSpan lines = location.GetLineSpan();
        return new(lines.Path ?? "", location.SourceSpan, lines.Span);
    }

    public static Place Of(SyntaxNode node) => Of(node.GetLocation());

    public static Place Of(ISymbol symbol) => Of(symbol.Locations[0]);

    public static Place Of(AttributeData attribute) => Of(attribute.ApplicationSyntaxReference!.GetSyntax());

    public Location ToLocation() => Location.Create(Path, Span, Lines);
}
