using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;

namespace EBayes.Generators.Emit;

/// <summary>What the methods of a distribution's kernels have in common.</summary>
internal static class KernelMethod
{
    public const string Parameters = "ReadOnlySpan<T> parameters";

    /// <summary>Without it, vector code runs unoptimised for the first second.</summary>
    public const string Optimised = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";

    /// <summary>A writer for a body that reads the parameters under their declared names.</summary>
    public static FormulaWriter Body(CodeWriter code, Family family, params string[] reserved)
    {
        FormulaWriter body = new(code, generic: true, ["parameters", .. reserved]);
        for (int i = 0; i < family.Parameters.Count; i++)
            body.Input(family.Parameters[i], $"parameters[{CSharpPrinter.Literal(i)}]");
        return body;
    }

    /// <summary>Writes an override that computes one formula from at most one argument and the parameters.</summary>
    public static void Write(
        CodeWriter code, Family family, string name, string summary, (Variable Variable, string Name)? argument, Expr value)
    {
        code.Doc("summary", summary);
        code.Line(Optimised);
        using (code.Block($"public override T {name}({(argument is { } first ? $"T {first.Name}, " : "")}{Parameters})"))
        {
            if (argument is var (variable, identifier))
                Body(code, family, identifier).Bind(variable, identifier).Return(value, variable);
            else
                Body(code, family).Return(value);
        }
    }

    /// <summary>An equation for a doc comment, or only its left side where the formula is too long to be read there.</summary>
    public static string Equation(Family family, string left, Expr right) =>
        right.Size <= 150 && TextPrinter.Print(family.Show(right)) is { Length: <= 300 } text ? $"{left} = {text}." : left + ".";
}
