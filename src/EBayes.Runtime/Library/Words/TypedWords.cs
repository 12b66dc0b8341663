using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using EBayes.Compiled;

namespace EBayes.Words;

/// <summary>Turns what a program names by a type or an enum into what words name.</summary>
internal static class TypedWords
{
    public const DynamicallyAccessedMemberTypes Properties = DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>What the generator made of a class.</summary>
    public static TModel Compiled<TModel>([DynamicallyAccessedMembers(Properties)] Type type, DeclarationKind kind)
        where TModel : DeclaredModel =>
        type.GetProperty("Compiled", BindingFlags.Public | BindingFlags.Static | BindingFlags.DeclaredOnly)?.GetValue(null) as TModel
            ?? throw new EBayesException($"{type.Name} is no partial class marked [{kind}].");

    public static string Target(Characteristic characteristic, double at) =>
        Phrase.Write(characteristic.ToString().ToLowerInvariant(), double.IsNaN(at) ? [] : [at]);
}
