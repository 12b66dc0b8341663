using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;

namespace EBayes.Generators.Frontend;

/// <summary>What the frontend read from one class. Positions stand apart, so that moving the class derives nothing anew.</summary>
/// <param name="Site">Where generated members go.</param>
/// <param name="Content">What the class says; null if it has problems.</param>
/// <param name="Places">Where later stages report.</param>
/// <param name="Problems">What is wrong with it.</param>
internal sealed record Found<T>(TypeSite Site, T? Content, Places Places, EquatableArray<Problem> Problems) where T : class;

/// <summary>The spans of a class's name, of its formula, and of the statistic declared for each parameter.</summary>
internal sealed record Places(Place Name, Place Formula, EquatableArray<(string Parameter, Place Place)> Statistics)
{
    public Places(Place name) : this(name, name, [])
    {
    }
}
