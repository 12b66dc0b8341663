using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;

namespace EBayes.Generators.Emit.Models;

/// <summary>The doc comments that show a distribution's formulas as a paper would.</summary>
internal static class Captions
{
    /// <summary>An equation, or only its left side where the formula is too long to be read in a comment.</summary>
    public static string Caption(this Family family, string left, Expr right) =>
        right.Size <= 150 && TextPrinter.Print(family.Show(right)) is { Length: <= 300 } text ? $"{left} = {text}." : left + ".";
}
