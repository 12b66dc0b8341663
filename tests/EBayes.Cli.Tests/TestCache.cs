using System.Runtime.CompilerServices;

namespace EBayes.Cli.Tests;

/// <summary>Keeps the models that tests compile out of the user's own cache.</summary>
internal static class TestCache
{
    [ModuleInitializer]
    public static void Redirect() =>
        Environment.SetEnvironmentVariable("EBAYES_CACHE", Path.Combine(AppContext.BaseDirectory, "model-cache"));
}
