using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Reads an attribute's arguments. In half-typed code any may be missing, and then reads as not given.</summary>
internal static class AttributeValues
{
    public static TypedConstant Positional(this AttributeData attribute, int index = 0) =>
        attribute.ConstructorArguments.ElementAtOrDefault(index);

    public static TypedConstant Options(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;

    public static object? Option(this AttributeData attribute, string name) => attribute.Options(name).Scalar();

    public static object? Scalar(this TypedConstant constant) => constant.Kind == TypedConstantKind.Array ? null : constant.Value;

    public static IEnumerable<TypedConstant> Items(this TypedConstant array) =>
        array is { Kind: TypedConstantKind.Array, IsNull: false } ? array.Values.AsEnumerable() : [];

    public static IEnumerable<T> Items<T>(this TypedConstant array) => array.Items().Select(Scalar).OfType<T>();

    /// <summary>The name of an enum's member, or null if the value is none of them.</summary>
    public static string? Member(this TypedConstant constant) => constant.Kind != TypedConstantKind.Enum
        ? null
        : constant.Type!.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => Equals(field.ConstantValue, constant.Value))?.Name;
}
