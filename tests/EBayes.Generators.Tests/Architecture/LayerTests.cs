using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Generators.Tests.Architecture;

/// <summary>Holds the runtime's folders to the layers of docs/architecture.md, by what each name in its source refers to.</summary>
public class LayerTests
{
    private static readonly string[] Layers = ["Numerics", "Declarations", "Models", "Methods", "Studies", "Library"];

    [Fact]
    public void No_layer_of_the_runtime_uses_one_above_it()
    {
        string root = Path.GetFullPath(Path.Combine(Here(), "../../../src/EBayes.Runtime"));
        Assert.Equal(Layers.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order());

        var files = Layers.SelectMany(layer => Directory.GetFiles(Path.Combine(root, layer), "*.cs", SearchOption.AllDirectories));
        Assert.Empty(UpwardUses(files.Select(file => (Path.GetRelativePath(root, file), File.ReadAllText(file)))));
    }

    [Fact]
    public void A_use_of_a_higher_layer_is_found()
    {
        var found = UpwardUses([("Models/A.cs", "class A { int x = B.Y; }"), ("Methods/B.cs", "class B : A { public const int Y = 1; }")]);

        Assert.Equal(["Models/A.cs uses Methods/B.cs"], found);
    }

    private static string Here([CallerFilePath] string path = "") => Path.GetDirectoryName(path)!;

    private static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, tree.FilePath.Split('/', '\\')[0]);

    private static List<string> UpwardUses(IEnumerable<(string Path, string Text)> files)
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None);
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, options, file.Path))];
        var usings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Linq; global using System.Collections.Generic;", options);
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create("layers", [.. trees, usings], references);

        // Only a name that some higher layer declares as a type is worth resolving.
        var highest = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .GroupBy(type => type.Identifier.Text)
            .ToDictionary(types => types.Key, types => types.Max(type => LayerOf(type.SyntaxTree)));
        return
        [
            .. (from tree in trees
                let model = compilation.GetSemanticModel(tree)
                from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where highest.GetValueOrDefault(name.Identifier.Text) > LayerOf(tree)
                let home = model.GetSymbolInfo(name).Symbol?.Locations.FirstOrDefault()?.SourceTree
                where home is not null && LayerOf(home) > LayerOf(tree)
                select $"{tree.FilePath} uses {home.FilePath}").Distinct(),
        ];
    }
}
