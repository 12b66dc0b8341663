namespace EBayes.Definitions;

/// <summary>The name by which the runtime finds this assembly, in a way that a trimmed app can follow.</summary>
internal static class BuiltIn;
