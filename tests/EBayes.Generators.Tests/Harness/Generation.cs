using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Runtime.Loader;
using EBayes.Compiled;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace EBayes.Generators.Tests.Harness;

/// <summary>One run of the generator on source text, in a strict project: checked arithmetic, XML docs, every warning.</summary>
/// <remarks>The sources may use <c>System</c>, <c>EBayes</c> and the members of <c>Math</c> without a using.</remarks>
internal sealed class Generation
{
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.Latest, DocumentationMode.Diagnose);

    private static readonly SyntaxTree Usings =
        Parse("global using System; global using EBayes; global using static System.Math;", "Usings.cs");

    private static readonly MetadataReference[] Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) is "System.Private.CoreLib" or "System.Runtime" or "System.Collections"
                or "System.Memory" or "System.Linq" or "EBayes.Runtime" or "EBayes.Definitions")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly CSharpCompilation input;
    private readonly Compilation output;
    private readonly Generation? library;
    private byte[]? image;
    private Assembly? assembly;

    private Generation(GeneratorDriver driver, CSharpCompilation input, Generation? library)
    {
        (this.input, this.library) = (input, library);
        Driver = driver.RunGeneratorsAndUpdateCompilation(input, out output, out ImmutableArray<Diagnostic> diagnostics);
        Diagnostics = diagnostics;
        Assert.All(Driver.GetRunResult().Results, result => Assert.Null(result.Exception));
    }

    public GeneratorDriver Driver { get; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    /// <summary>What the generator reported.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>The C# compiler's warnings and errors, but for missing docs on the test's own source.</summary>
    public IEnumerable<Diagnostic> CompilerDiagnostics => Complaints(output.GetDiagnostics());

    /// <summary>The compiled assembly. Any diagnostic fails the test.</summary>
    public Assembly Assembly => assembly ??= Load(new AssemblyLoadContext(null));

    public static Generation Run(params string[] sources) => Run(null, sources);

    /// <summary>Runs on a project that references another run's assembly, and sees only its metadata.</summary>
    public static Generation Run(Generation? library, params string[] sources) =>
        Run([new EBayesGenerator().AsSourceGenerator()], library, sources);

    /// <summary>A library that references the runtime alone.</summary>
    public static Generation RunWithoutGenerator(string source) => Run([], null, [source]);

    /// <summary>A library that was compiled earlier.</summary>
    public static Generation OfCompiled(byte[] image)
    {
        Generation library = RunWithoutGenerator("");
        library.image = image;
        return library;
    }

    private static Generation Run(ISourceGenerator[] generators, Generation? library, string[] sources)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release,
            checkOverflow: true, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create(
            library is null ? "Library" : "App",
            [Usings, .. sources.Select((source, i) => Parse(source, $"Source{i}.cs"))],
            library is null ? Libraries : [.. Libraries, MetadataReference.CreateFromImage(library.Image())],
            options);
        GeneratorDriver driver = CSharpGeneratorDriver.Create(generators, parseOptions: Parsing,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));
        return new(driver, compilation, library);
    }

    /// <summary>Runs again, with the caches of this run, after a text is replaced in the sources.</summary>
    public Generation Edit(string before, string after)
    {
        SyntaxTree tree = input.SyntaxTrees.Single(tree => tree.ToString().Contains(before, StringComparison.Ordinal));
        SyntaxTree edited = Parse(tree.ToString().Replace(before, after, StringComparison.Ordinal), tree.FilePath);
        return new(Driver, input.ReplaceSyntaxTree(tree, edited), library);
    }

    /// <summary>The file generated for the class with this full name.</summary>
    public string Source(string type) => Result.GeneratedSources.Single(source => source.HintName == type + ".g.cs").SourceText.ToString();

    /// <summary>The model of the class with this full name.</summary>
    public T Model<T>(string type) where T : DeclaredModel => (T)Assembly.GetType(type, true)!.GetProperty("Compiled")!.GetValue(null)!;

    /// <summary>Calls a public static method of the compiled assembly.</summary>
    public T Call<T>(string type, string method, params object[] arguments) => (T)Assembly.GetType(type, true)!.GetMethod(method)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, CultureInfo.InvariantCulture)!;

    /// <summary>The source that a diagnostic of the generator underlines.</summary>
    public string Underlined(Diagnostic diagnostic) => input.SyntaxTrees
        .Single(tree => tree.FilePath == diagnostic.Location.GetLineSpan().Path).GetText().ToString(diagnostic.Location.SourceSpan);

    private static SyntaxTree Parse(string source, string path) => CSharpSyntaxTree.ParseText(source, Parsing, path);

    private IEnumerable<Diagnostic> Complaints(IEnumerable<Diagnostic> all) => all.Where(diagnostic =>
        diagnostic.Severity >= DiagnosticSeverity.Warning
            && !(diagnostic.Id == "CS1591" && input.ContainsSyntaxTree(diagnostic.Location.SourceTree)));

    private byte[] Image()
    {
        if (image is not null)
            return image;
        Assert.True(Diagnostics.Count == 0, string.Join('\n', Diagnostics));
        using var stream = new MemoryStream();
        EmitResult result = output.Emit(stream, xmlDocumentationStream: Stream.Null);
        string[] complaints = [.. Complaints(result.Diagnostics).Select(diagnostic => $"{diagnostic}\n    {LineOf(diagnostic.Location)}")];
        Assert.True(complaints.Length == 0, string.Join('\n', complaints.Take(10)));
        return image = stream.ToArray();

        static string? LineOf(Location location) =>
            location.SourceTree?.GetText().Lines.GetLineFromPosition(location.SourceSpan.Start).ToString().Trim();
    }

    private Assembly Load(AssemblyLoadContext context)
    {
        library?.Load(context);
        using var stream = new MemoryStream(Image());
        return context.LoadFromStream(stream);
    }
}
