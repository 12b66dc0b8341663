using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Diagnostics;

/// <summary>A diagnostic that compares by value. Its message says what is wrong and what to write instead.</summary>
internal sealed record Problem(Rule Rule, Place Place, string Message)
{
    public Diagnostic ToDiagnostic()
    {
        DiagnosticSeverity severity = Rule.IsError ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
        var descriptor = new DiagnosticDescriptor(Rule.Id, Rule.Title, "{0}", "EBayes", severity, isEnabledByDefault: true);
        return Diagnostic.Create(descriptor, Place.ToLocation(), Message);
    }
}
