using System.Collections.Concurrent;
using System.Reflection;
using EBayes.Compiled;
using EBayes.Files.Storage;
using EBayes.Generators.Driver;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;
using EBayes.Words;

namespace EBayes.Files.Compiling;

/// <summary>Compiles a composed word from the stored formulas of its parts, once in a process and once in the user's cache.</summary>
/// <remarks>Third derivatives are most of the code, and few methods use them, so they are compiled apart when first asked for.</remarks>
internal sealed class WordCompiler : Composer
{
    private readonly ConcurrentDictionary<string, Lazy<DistributionModel>> loaded = new();

    public override DistributionModel Compose(Recipe recipe) =>
        recipe.Model as DistributionModel ?? loaded.GetOrAdd(Hash(recipe), _ => new(() =>
        {
            DistributionModel model = Load(recipe, hasThirdOrder: false);
            model.Deferred = (new(() => Array.ConvertAll(recipe.Bases, Compose)), new(() => Load(recipe, hasThirdOrder: true)));
            return model;
        })).Value;

    private static string Hash(Recipe recipe) => Checksum.Of([recipe.Model.Formula, .. recipe.Bases.Select(Hash)]);

    private static DistributionModel Load(Recipe recipe, bool hasThirdOrder)
    {
        string hash = Checksum.Of(Hash(recipe), hasThirdOrder ? "third order" : "second order");
        Assembly assembly = ModelCache.Load(ModelCache.ForUser(), hash, () => Compile(recipe, hasThirdOrder)).Assembly;
        return (DistributionModel)assembly.GetCustomAttribute<RegistryAttribute>()!.Load(0);
    }

    private static CompiledModels Compile(Recipe recipe, bool hasThirdOrder)
    {
        Declaration declaration = Declare(recipe) with { Name = "Composed" };
        var site = TypeSite.TopLevel(declaration.Name);
        Generators.Driver.Output output = DeclarationCompiler.Compile(site, declaration, hasThirdOrder);
        return output.Source is { } source
            ? ModelCompiler.CompileGenerated(recipe.Word, source, RegistryEmitter.Write([RegistryPipeline.Entry(site, declaration)]))
            : throw new EBayesException(
                $"{recipe.Word} cannot be compiled{(hasThirdOrder ? " with the third derivatives that lindley needs" : "")}. "
                + $"{output.Faults[0].Message}");
    }

    private static Declaration Declare(Recipe recipe)
    {
        try
        {
            Declaration own = FormulaFormat.Read(recipe.Model.Formula);
            return recipe.Bases.Length == 0 ? own : Composition.Of(own, [.. recipe.Bases.Select(basis => new Reference(Declare(basis)))]);
        }
        catch (CompositionException refusal)
        {
            throw new EBayesException(refusal.Message);
        }
    }
}
