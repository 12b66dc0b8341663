using System.Reflection;
using System.Runtime.Loader;
using EBayes.Compiled;
using EBayes.Files.Hosting;
using EBayes.Files.Storage;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Compiling;

/// <summary>A user's model files, compiled or taken from the cache, and loaded.</summary>
internal static class UserModels
{
    /// <summary>What shapes compiled code or is called by it. A new build of any of them has a new identity.</summary>
    private static readonly string[] Makers =
        ["EBayes.Files", "EBayes.Generators", "EBayes.Runtime", "EBayes.Definitions", "System.Private.CoreLib"];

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
            host.Warn($"{files} declared nothing. Mark a class [Distribution], [Loss], [Prior], [Hyperprior] or [Transform].");
        }

        return catalogue;
    }

    public static Assembly Load(IReadOnlyList<ModelSource> models, ModelCache? cache, IHost host)
    {
        ModelSource[] sources = [.. models.DistinctBy(source => source.Text)];
        string hash = Checksum.Of(sources.Select(source => source.Text));
        string key = Checksum.Of([hash, .. Makers.Select(name => Assembly.Load(name).ManifestModule.ModuleVersionId.ToString())]);
        if (cache?.Find(key) is not { } compiled)
        {
            compiled = ModelCompiler.Compile(sources);
            cache?.Store(key, compiled);
        }

        foreach (ModelDiagnostic warning in compiled.Warnings)
            host.Relay(warning.Describe(sources));
        return new AssemblyLoadContext(hash).LoadFromStream(new MemoryStream(compiled.Image));
    }
}
