using System.Reflection;
using System.Runtime.Loader;
using EBayes.Cli.Files;
using EBayes.Cli.Output;

namespace EBayes.Cli.Models;

/// <summary>A user's model files, compiled or taken from the cache, and loaded.</summary>
internal static class UserModels
{
    /// <summary>What shapes compiled code or is called by it. A new build of any of them has a new identity.</summary>
    private static readonly string[] Makers =
        ["ebayes", "EBayes.Generators", "EBayes.Runtime", "EBayes.Definitions", "System.Private.CoreLib"];

    public static Assembly Load(IReadOnlyList<ModelSource> models, ModelCache? cache, Terminal terminal)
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
            terminal.Error.WriteLine(warning.Describe(sources));
        return new AssemblyLoadContext(hash).LoadFromStream(new MemoryStream(compiled.Image));
    }
}
