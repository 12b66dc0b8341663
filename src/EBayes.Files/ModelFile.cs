using EBayes.Files.Compiling;
using EBayes.Files.Hosting;
using EBayes.Fitting;

namespace EBayes.Files;

/// <summary>Compiles declarations at run time.</summary>
public static class ModelFile
{
    /// <summary>The built-in declarations with those of some C# files. The code in the files is run, so they must be trusted.</summary>
    /// <exception cref="EBayesException">A file cannot be read, or does not compile.</exception>
    public static Catalogue Load(params IEnumerable<string> paths) => ProgramHost.Run(() =>
    {
        var host = new ProgramHost();
        Catalogue catalogue = Catalogue.BuiltIn.With([.. paths.Select(ModelSource.Read)], host);
        return catalogue.WithWarnings(host.Warnings.Except(catalogue.Warnings));
    });
}
