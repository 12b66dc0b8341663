using EBayes.Generators.Algebra;

namespace EBayes.Generators.Frontend;

/// <summary>Where a user's class stands, so that a generated part can join it.</summary>
/// <param name="Namespace">The parts of its namespace.</param>
/// <param name="Types">The types around it, outermost first, and then the class itself.</param>
/// <param name="FileName">The name of its generated file, which is unique in the assembly even if case is ignored.</param>
internal sealed record TypeSite(EquatableArray<string> Namespace, EquatableArray<TypePart> Types, string FileName)
{
    public string Name => Types[Types.Count - 1].Name;

    public string FullName => string.Join(".", Namespace.Concat(Types.Select(type => type.Name)));

    public static TypeSite TopLevel(string name) => new([], [new TypePart("class", name, [])], name + ".g.cs");
}

/// <summary>One type's header.</summary>
internal sealed record TypePart(string Keyword, string Name, EquatableArray<string> TypeParameters);
