using System.Runtime.CompilerServices;

namespace EBayes.Generators.Tests.Harness;

internal static class SnapshotSetup
{
    [ModuleInitializer]
    public static void Initialise()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }
}
