namespace EBayes.Cli.Tests;

/// <summary>A test that needs a POSIX shell.</summary>
internal sealed class PosixFactAttribute : FactAttribute
{
    public PosixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a POSIX shell." : null;
}
