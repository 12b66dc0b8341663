namespace EBayes.Generators.Frontend.Families;

/// <summary>Says why a family cannot make a distribution from some bases.</summary>
internal sealed class CompositionException(string message) : Exception(message);
