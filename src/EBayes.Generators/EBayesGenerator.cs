using System.Collections.Immutable;
using EBayes.Generators.Driver;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators;

/// <summary>Compiles each declaration to a model, each estimator set to its estimators, and the assembly's registry.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class EBayesGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        RegistryPipeline.Register(context, [.. Kinds.All.Select(kind => CompileDeclarations(context, kind))]);
        PlanPipeline.Register(context);
        IncrementalValuesProvider<Found<SetDeclaration>> sets = ClassPipeline.Find(
            context, "EBayes.EstimatorsAttribute`1", (type, compilation, token) => new SetReader(type, compilation, token).Read());
        ClassPipeline.Compile(context, sets, SetCompiler.Compile);
    }

    private static IncrementalValuesProvider<RegistryEntry> CompileDeclarations(
        IncrementalGeneratorInitializationContext context, Kind kind)
    {
        string[] arities = kind == Kind.Distribution ? ["", "`2", "`3"] : [""];
        IncrementalValueProvider<ImmutableArray<Found<Declaration>>> all = arities
            .Select(arity => ClassPipeline.Find(context, $"EBayes.{kind}Attribute{arity}",
                (type, compilation, token) => new DeclarationReader(type, kind, compilation, token).Read()).Collect())
            .Aggregate((earlier, later) => earlier.Combine(later).Select((pair, _) => pair.Left.AddRange(pair.Right)));
        context.RegisterSourceOutput(all, RegistryPipeline.ReportSameWords);
        IncrementalValuesProvider<Found<Declaration>> declarations = all.SelectMany((found, _) => found);
        return ClassPipeline.Compile(context, declarations, DeclarationCompiler.Compile)
            .Where(result => result.Output.Source is not null)
            .Select((result, _) => RegistryPipeline.Entry(result.Output.Site, result.Content));
    }
}
