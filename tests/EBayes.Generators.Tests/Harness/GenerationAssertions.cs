using System.Globalization;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Tests.Harness;

internal static class GenerationAssertions
{
    /// <summary>The generator reported this and nothing else, and whatever it emitted compiles.</summary>
    public static void Reports(this Generation run, string id, string span, string advice)
    {
        Diagnostic diagnostic = Assert.Single(run.Diagnostics);
        Assert.Equal((id, span), (diagnostic.Id, run.Underlined(diagnostic)));
        Assert.Contains(advice, diagnostic.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        run.EmittedCodeCompiles();
    }

    public static void EmittedCodeCompiles(this Generation run)
    {
        if (!run.Result.GeneratedSources.IsEmpty)
            Assert.DoesNotContain(run.CompilerDiagnostics,
                found => found.Location.GetLineSpan().Path.EndsWith(".g.cs", StringComparison.Ordinal));
    }
}
