using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>Reads a declaration that was compiled into another assembly.</summary>
internal static class StoredDeclaration
{
    /// <returns>Null if the type holds no formula.</returns>
    /// <exception cref="FormatException">The formula is damaged, or of a later format.</exception>
    public static Declaration? Of(INamedTypeSymbol type) =>
        type.Named("Formula", "EBayes.Compiled").FirstOrDefault()?.Text() is { } text ? FormulaFormat.Read(text) : null;

    public static string Unreadable(INamedTypeSymbol type, FormatException cause) =>
        $"'{type.Name}' cannot be read: {cause.Message}. Update EBayes in this project.";
}
