using System.Globalization;
using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Generators.Frontend;

/// <summary>Finds where a class stands, and whether generated members can join it.</summary>
internal static class TypeSiteReader
{
    public static TypeSite Read(INamedTypeSymbol type, List<Problem> problems)
    {
        List<INamespaceOrTypeSymbol> path = [];
        for (ISymbol part = type; part is INamespaceOrTypeSymbol link and not INamespaceSymbol { IsGlobalNamespace: true };
            part = part.ContainingSymbol)
            path.Insert(0, link);

        return new TypeSite(
            [.. path.OfType<INamespaceSymbol>().Select(part => part.Name)],
            [.. path.OfType<INamedTypeSymbol>().Select(part => ReadPart(part, problems))],
            string.Join(".", path.Select(FileNamePart)) + ".g.cs");
    }

    /// <summary>Whether a generated member of this name would clash with the class or one of its members.</summary>
    public static bool Uses(INamedTypeSymbol type, string name) =>
        type.Name == name || type.TypeParameters.Any(parameter => parameter.Name == name)
        || BaseTypes(type).Prepend(type).Any(each => each.GetMembers(name).Any());

    /// <summary>Reports whatever in the class, or in a base class, has the name of a member that will be generated.</summary>
    public static void Reserve(INamedTypeSymbol type, IEnumerable<string> names, List<Problem> problems)
    {
        foreach (string name in names)
        {
            ISymbol? holder = type.Name == name
                ? type
                : type.GetMembers(name).Concat(type.TypeParameters).FirstOrDefault(s => s.Name == name);
            if (holder is not null)
            {
                problems.Add(
                    new(Rule.NameTaken, Place.Of(holder), $"EBayes adds a member '{name}' to '{type.Name}'. Choose another name."));
            }
            else if (BaseTypes(type).FirstOrDefault(parent => parent.GetMembers(name).Any() || parent.IsMarked()) is { } parent)
            {
                problems.Add(new(Rule.NameTaken, Place.Of(type),
                    $"EBayes adds members to '{type.Name}' that would hide those of '{parent.Name}'. Remove the base class."));
                return;
            }
        }
    }

    private static IEnumerable<INamedTypeSymbol> BaseTypes(INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? parent = type.BaseType; parent is not null; parent = parent.BaseType)
            yield return parent;
    }

    private static TypePart ReadPart(INamedTypeSymbol type, List<Problem> problems)
    {
        TypeDeclarationSyntax? syntax = type.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as TypeDeclarationSyntax;
        string keyword = (type.IsRecord, type.TypeKind) switch
        {
            (true, TypeKind.Struct) => "record struct",
            (true, _) => "record",
            (_, TypeKind.Struct) => "struct",
            (_, TypeKind.Interface) => "interface",
            _ => "class",
        };
        if (type.IsFileLocal)
            problems.Add(new(Rule.NotPartial, Place.Of(type), $"'{type.Name}' is local to its file. Write 'internal' for 'file'."));
        else if (syntax is null || !syntax.Modifiers.Any(SyntaxKind.PartialKeyword))
        {
            problems.Add(
                new(Rule.NotPartial, Place.Of(type), $"EBayes adds code inside '{type.Name}'. Write 'partial {keyword} {type.Name}'."));
        }

        return new(keyword, type.Name, [.. type.TypeParameters.Select(parameter => parameter.Name)]);
    }

    /// <summary>File names ignore case, so a name that has a twin in another case spells out where its capitals are.</summary>
    private static string FileNamePart(INamespaceOrTypeSymbol part)
    {
        bool hasTwin = ((INamespaceOrTypeSymbol)part.ContainingSymbol).GetMembers()
            .Any(other => other.Name != part.Name && string.Equals(other.Name, part.Name, StringComparison.OrdinalIgnoreCase));
        IEnumerable<int> capitals = Enumerable.Range(0, part.Name.Length).Where(i => char.IsUpper(part.Name[i]));
        return hasTwin
            ? $"{part.MetadataName}({string.Join(",", capitals.Select(i => i.ToString(CultureInfo.InvariantCulture)))})"
            : part.MetadataName;
    }
}
