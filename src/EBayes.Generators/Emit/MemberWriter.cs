using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Emit;

/// <summary>Writes the members of a loss, prior or hyperprior, which all read the declaration's constants from one span.</summary>
internal sealed class MemberWriter(CodeWriter code, Declaration declaration)
{
    public const string Constants = "ReadOnlySpan<double> constants";

    /// <summary>Writes a step as the next member's doc comment.</summary>
    public void Doc(Step step)
    {
        code.Doc("summary", [.. step.Equations.Select(equation => $"{equation.Left} = {equation.Right}").DefaultIfEmpty(step.Title)]);
        code.Doc("remarks", step.Reason);
    }

    /// <summary>Starts the body of a method that has these parameters beside the constants.</summary>
    public FormulaWriter Formulas(bool generic, params string[] parameters)
    {
        FormulaWriter formulas = new(code, generic, ["constants", .. parameters]);
        Argument[] constants = declaration.Parameters();
        for (int i = 0; i < constants.Length; i++)
            formulas.Input(new(constants[i].Name), FormattableString.Invariant($"constants[{i}]"));
        return formulas;
    }

    /// <summary>Writes the model's <c>Kernel</c> method, and opens the class of which it gives the one instance.</summary>
    public CodeWriter.Scope Kernel()
    {
        string kind = $"{declaration.Role.ToKind()}Kernel<T>";
        string name = $"{declaration.Name}Kernel<T>";
        code.Gap();
        code.Line($"public override {kind} Kernel<T>() => {name}.Instance;");
        code.Gap();
        CodeWriter.Scope scope = code.Block($"private sealed class {name} : {kind} where T : struct, IReal<T>");
        code.Line($"public static readonly {name} Instance = new();");
        code.Gap();
        return scope;
    }

    /// <summary>Opens a method of a kernel.</summary>
    public CodeWriter.Scope KernelMethod(string name, IEnumerable<string> parameters)
    {
        code.Line("[MethodImpl(MethodImplOptions.AggressiveOptimization)]");
        return code.Block($"public override T {name}({string.Join(", ", parameters)}, {Constants})");
    }

    /// <summary>Writes a method of a kernel that returns one formula.</summary>
    public void KernelMethod(string name, Expr result, params (Variable Variable, string Name)[] parameters)
    {
        using (KernelMethod(name, parameters.Select(parameter => $"T {parameter.Name}")))
        {
            FormulaWriter formulas = Formulas(generic: true, [.. parameters.Select(parameter => parameter.Name)]);
            foreach ((Variable variable, string identifier) in parameters)
                formulas.Bind(variable, identifier);
            formulas.Return(result);
        }
    }
}
