using System.Collections.Immutable;
using System.Text;
using EBayes.Generators.Derivation;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace EBayes.Generators.Driver;

/// <summary>The stages through which each marked class goes: read, compile, add its file, report.</summary>
internal static class ClassPipeline
{
    /// <summary>The name under which tests watch the costly stage.</summary>
    public const string CompileStep = "Compile";

    public static IncrementalValuesProvider<Found<T>> Find<T>(
        IncrementalGeneratorInitializationContext context, string attribute,
        Func<INamedTypeSymbol, Compilation, CancellationToken, Found<T>> read)
        where T : class =>
        context.SyntaxProvider
            .ForAttributeWithMetadataName(attribute, (node, _) => node is TypeDeclarationSyntax,
                (target, token) => Read(target, read, token))
            .Where(found => found is not null)!;

    public static IncrementalValuesProvider<(T Content, Output Output)> Compile<T>(
        IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<Found<T>> classes, Func<TypeSite, T, Output> compile)
        where T : class
    {
        IncrementalValuesProvider<(T Content, Output Output)> compiled = classes
            .Where(found => found.Content is not null)
            .Select((found, _) => (found.Site, Content: found.Content!))
            .Select((input, _) => (input.Content, Guard(input.Site, () => compile(input.Site, input.Content))))
            .WithTrackingName(CompileStep);
        IncrementalValuesProvider<Output> outputs = compiled.Select((result, _) => result.Output);

        context.RegisterSourceOutput(outputs.Where(output => output.Source is not null),
            (sink, output) => sink.AddSource(output.Site.FileName, SourceText.From(output.Source!, Encoding.UTF8)));
        context.RegisterSourceOutput(classes.Combine(outputs.Where(output => output.Source is null).Collect()), (sink, pair) =>
        {
            foreach (Problem problem in Problems(pair.Left, pair.Right))
                sink.ReportDiagnostic(problem.ToDiagnostic());
        });
        return compiled;
    }

    /// <summary>Reads a class once, at its first mark, however many of its parts have one.</summary>
    private static Found<T>? Read<T>(
        GeneratorAttributeSyntaxContext target, Func<INamedTypeSymbol, Compilation, CancellationToken, Found<T>> read,
        CancellationToken token)
        where T : class
    {
        if (target.TargetSymbol is not INamedTypeSymbol { TypeKind: TypeKind.Class, Name.Length: > 0 } type
            || Attributes.MarksOf(type) is not [var first, ..] marks
            || !target.Attributes.Any(attribute => Place.Of(attribute) == Place.Of(first)))
        {
            return null;
        }

        if (marks is [_, var second, ..])
        {
            return Refused(
                new(Rule.TwoKinds, Place.Of(second), $"'{type.Name}' is declared already. Give each declaration a class of its own."));
        }
        try
        {
            return read(type, target.SemanticModel.Compilation, token);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return Refused(Failed(Place.Of(type), type.Name, exception.Message));
        }

        Found<T> Refused(Problem problem) => new(TypeSite.TopLevel(type.Name), null, new(problem.Place), [problem]);
    }

    /// <summary>An exception that left the generator would cost every other class its code, with only a warning.</summary>
    private static Output Guard(TypeSite site, Func<Output> compile)
    {
        try
        {
            return compile();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new(site, null, Failure: exception.Message);
        }
    }

    private static IEnumerable<Problem> Problems<T>(Found<T> found, ImmutableArray<Output> refused) where T : class =>
        refused.FirstOrDefault(output => output.Site == found.Site) switch
        {
            { Failure: { } failure } => [Failed(found.Places.Name, found.Site.Name, failure)],
            { } output => output.Faults.Select(fault => new Problem(RuleOf(fault), PlaceOf(fault, found.Places), fault.Message)),
            null => found.Problems,
        };

    private static Problem Failed(Place place, string name, string message) => new(Rule.GeneratorFailed, place,
        $"EBayes failed on '{name}' ({message}). This is a fault in EBayes: please report it, and try another spelling.");

    private static Place PlaceOf(Fault fault, Places places) =>
        places.Statistics.FirstOrDefault(statistic => statistic.Parameter == fault.Statistic).Place ?? places.Formula;

    private static Rule RuleOf(Fault fault) => fault.Kind switch
    {
        FaultKind.NotADistribution => Rule.NotADistribution,
        FaultKind.WrongStatistic => Rule.WrongStatistic,
        FaultKind.NotALoss => Rule.NotALoss,
        FaultKind.NotADensity => Rule.NotADensity,
        FaultKind.WrongComposition => Rule.WrongComposition,
        FaultKind.NotATarget => Rule.NotATarget,
        _ => Rule.TooLarge,
    };
}
