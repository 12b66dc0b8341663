using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>Finds the attributes of EBayes on a symbol, and never a user's own of the same name.</summary>
internal static class Attributes
{
    private static readonly string[] Marks = [.. Kinds.All.Select(kind => kind.ToString()), "Estimators"];

    public static IEnumerable<AttributeData> Named(this ISymbol symbol, string name, string space = "EBayes") =>
        symbol.GetAttributes().Where(attribute => attribute.Is(name, space));

    public static bool Is(this AttributeData attribute, string name, string space = "EBayes") =>
        attribute.AttributeClass is { } type && type.Name == name + "Attribute" && type.ContainingNamespace?.ToDisplayString() == space;

    /// <summary>The attributes that make a class a declaration or an estimator set. A sound class has one.</summary>
    public static AttributeData[] MarksOf(ISymbol type) =>
        [.. type.GetAttributes().Where(attribute => Marks.Any(mark => attribute.Is(mark)))];

    public static bool IsMarked(this ISymbol type) => MarksOf(type).Length > 0;

    /// <summary>The first argument, if it is a string.</summary>
    public static string? Text(this AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string text }, ..] ? text : null;
}
