using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Driver;

/// <summary>What one class compiled to: its source, or why there is none.</summary>
/// <param name="Site">The class.</param>
/// <param name="Source">Its generated file.</param>
/// <param name="Faults">What the derivation found wrong with it.</param>
/// <param name="Failure">The message of an exception in the generator itself.</param>
internal sealed record Output(TypeSite Site, string? Source, EquatableArray<Fault> Faults = default, string? Failure = null);
