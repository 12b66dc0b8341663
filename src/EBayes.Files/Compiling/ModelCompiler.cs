using System.Globalization;
using EBayes.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Files.Compiling;

/// <summary>Compiles model files with the generator. Only this class and its checks load the C# compiler.</summary>
internal static class ModelCompiler
{
    private const int MostErrorsShown = 20;

    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using EBayes;";

    /// <summary>Room for the deepest code that <see cref="Nesting"/> lets through. Only what is used takes memory.</summary>
    private const int StackBytes = 256 << 20;

    public static CompiledModels Compile(IReadOnlyList<ModelSource> sources) => OnLargeStack(() => CompileHere(sources));

    /// <summary>Compiles files that the generator has written already.</summary>
    public static CompiledModels CompileGenerated(string word, params string[] texts) => OnLargeStack(() =>
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None);
        var image = new MemoryStream();
        IEnumerable<SyntaxTree> trees = texts.Select((text, i) => CSharpSyntaxTree.ParseText(text, syntax, $"Part{i}.g.cs"));
        Diagnostic? error = Create("EBayes.Composed", trees, hasStatements: false)
            .Emit(image).Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return error is null
            ? new CompiledModels(image.ToArray(), [])
            : throw new EBayesException($"{word} did not compile ({error}). This is a fault in EBayes: please report it.");
    });

    private static CSharpCompilation Create(string name, IEnumerable<SyntaxTree> trees, bool hasStatements) => CSharpCompilation.Create(
        name,
        trees,
        References(),
        new CSharpCompilationOptions(
            hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: NullableContextOptions.Annotations,
            concurrentBuild: false,
            deterministic: true));

    private static CompiledModels OnLargeStack(Func<CompiledModels> compile)
    {
        var done = new TaskCompletionSource<CompiledModels>();
        void Work()
        {
            try
            {
                done.SetResult(compile());
            }
            catch (Exception exception)
            {
                done.SetException(exception);
            }
        }

        new Thread(Work, StackBytes) { IsBackground = true }.Start();
        return done.Task.GetAwaiter().GetResult();
    }

    private static SyntaxTree Parse(ModelSource source, CSharpParseOptions syntax)
    {
        Nesting.CheckText(source);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(source.Text, syntax, source.Path);
        Nesting.CheckTree(tree);
        return tree;
    }

    private static CompiledModels CompileHere(IReadOnlyList<ModelSource> sources)
    {
        // A file that also runs by itself, with statements and #: directives, may serve as a model file. Its statements are not run.
        // Doc comments stay plain text, since their XML could nest without limit.
        CSharpParseOptions syntax =
            new CSharpParseOptions(LanguageVersion.Latest, DocumentationMode.None).WithFeatures([new("FileBasedProgram", "true")]);
        SyntaxTree[] trees = [.. sources.Select(source => Parse(source, syntax))];
        bool hasStatements = trees.Any(tree => tree.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any());
        Compilation compilation =
            Create("EBayes.UserModels", [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings, syntax)], hasStatements);
        CSharpGeneratorDriver.Create([new EBayesGenerator().AsSourceGenerator()], parseOptions: syntax)
            .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out var generated);
        var image = new MemoryStream();
        Diagnostic[] diagnostics = [.. generated, .. compilation.Emit(image).Diagnostics];

        ModelDiagnostic[] errors = Describe(diagnostics, DiagnosticSeverity.Error, sources);
        return errors.Length == 0
            ? new CompiledModels(image.ToArray(), Describe(diagnostics, DiagnosticSeverity.Warning, sources))
            : throw new EBayesException(
                $"{string.Join(", ", sources.Select(source => source.Path))} did not compile.\n"
                + string.Join('\n', errors.Take(MostErrorsShown).Select(error => error.Describe(sources)))
                + (errors.Length > MostErrorsShown ? $"\nand {errors.Length - MostErrorsShown} more errors." : ""));
    }

    /// <summary>The assemblies that this process runs on, since an installed tool has no reference assemblies beside it.</summary>
    private static IEnumerable<MetadataReference> References() =>
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where name is "netstandard" or "EBayes.Runtime" or "EBayes.Definitions" or "MathNet.Numerics"
            || name.StartsWith("System.", StringComparison.Ordinal)
        select MetadataReference.CreateFromFile(path);

    private static ModelDiagnostic[] Describe(Diagnostic[] diagnostics, DiagnosticSeverity severity, IReadOnlyList<ModelSource> sources) =>
    [
        .. from diagnostic in diagnostics
           where diagnostic.Severity == severity && !diagnostic.IsSuppressed
           let path = diagnostic.Location.GetMappedLineSpan().Path
           let file = sources.Select(source => source.Path).ToList().IndexOf(path)
           let text = CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture)
           orderby file < 0
           select new ModelDiagnostic(file, file < 0 ? text : text[path.Length..]),
    ];
}
