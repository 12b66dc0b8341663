using System.Reflection;
using EBayes.Compiled;
using EBayes.Files.Hosting;
using EBayes.Files.Storage;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Compiling;

/// <summary>A user's model files, compiled or taken from the cache, and loaded.</summary>
internal static class UserModels
{
    /// <summary>A catalogue with the declarations of some model files too.</summary>
    public static Catalogue With(this Catalogue basis, IReadOnlyList<ModelSource> models, IHost host)
    {
        if (models.Count == 0)
            return basis;

        Assembly assembly = Load(models, ModelCache.ForUser(), host);
        Catalogue catalogue = basis.With(assembly);
        foreach (string warning in catalogue.Warnings.Skip(basis.Warnings.Count))
            host.Warn(warning);
        if (!assembly.IsDefined(typeof(RegistryAttribute)) && !assembly.GetTypes().Any(type => type.IsSubclassOf(typeof(Plan))))
        {
            string files = Names.All([.. models.Select(file => file.Path)]);
            host.Warn($"{files} declared nothing. Mark a class [Distribution], [Family], [Loss], [Prior], [Hyperprior] or [Transform].");
        }

        return catalogue;
    }

    public static Assembly Load(IReadOnlyList<ModelSource> models, ModelCache? cache, IHost host)
    {
        ModelSource[] sources = [.. models.DistinctBy(source => source.Text)];
        (Assembly assembly, IReadOnlyList<ModelDiagnostic> warnings) =
            ModelCache.Load(cache, Checksum.Of(sources.Select(source => source.Text)), () => ModelCompiler.Compile(sources));
        foreach (ModelDiagnostic warning in warnings)
            host.Relay(warning.Describe(sources));
        return assembly;
    }
}
