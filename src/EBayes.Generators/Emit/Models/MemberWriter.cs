using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a model and its kernels, which all read their parameters or constants from one span.</summary>
internal sealed class MemberWriter(CodeWriter code, Declaration declaration)
{
    private readonly Kind kind = declaration.Kind;

    /// <summary>The span, as a method declares it. A distribution's parameters may differ from lane to lane.</summary>
    public string Span => $"ReadOnlySpan<{(kind == Kind.Distribution ? "T" : "double")}> {SpanName}";

    private string SpanName => kind == Kind.Distribution ? "parameters" : "constants";

    /// <summary>Writes a step as the next member's doc comment.</summary>
    public void Doc(Step step)
    {
        code.Doc("summary", [.. step.Equations.Select(equation => $"{equation.Left} = {equation.Right}").DefaultIfEmpty(step.Title)]);
        code.Doc("remarks", step.Reason);
    }

    /// <summary>Writes where the first argument lies.</summary>
    public void Support(Domain domain)
    {
        Argument argument = declaration.Arguments[0];
        string bounds = Bound("Above", argument.Above) + Bound("Below", argument.Below);
        string count = declaration.Role == Role.Pmf ? " { IsCount = true }" : "";
        code.Line($"public override Support Support => new(Domain.{domain}{bounds}){count};");

        string Bound(string side, string? name) =>
            name is null ? "" : Invariant($", {side}: {Array.FindIndex(declaration.Parameters(), other => other.Name == name)}");
    }

    /// <summary>Writes a list of the parameters that have some property, unless none has it.</summary>
    public void Indices(string name, Func<int, bool> has)
    {
        string[] indices = [.. Enumerable.Range(0, declaration.Parameters().Length).Where(has).Select(i => CSharpPrinter.Literal(i))];
        if (indices.Length > 0)
            code.Line($"public override IReadOnlyList<int> {name} {{ get; }} = new int[] {{ {string.Join(", ", indices)} }};");
    }

    /// <summary>Starts the body of a method that has these parameters beside the span.</summary>
    public FormulaWriter Formulas(bool generic, params string[] parameters)
    {
        FormulaWriter formulas = new(code, generic, [SpanName, .. parameters]);
        Argument[] inputs = declaration.Parameters();
        for (int i = 0; i < inputs.Length; i++)
            formulas.Input(new(inputs[i].Name), Invariant($"{SpanName}[{i}]"));
        return formulas;
    }

    /// <summary>Writes the model's <c>Kernel</c> method, and opens the class of which it gives the one instance.</summary>
    public CodeWriter.Scope Kernel()
    {
        code.Gap();
        code.Line($"public override {kind}Kernel<T> Kernel<T>() => {declaration.Name}Kernel<T>.Instance;");
        code.Gap();
        return KernelClass(declaration.Name + "Kernel", declaration.Role == Role.Pmf ? "CountKernel" : $"{kind}Kernel");
    }

    /// <summary>Opens a class that is generic in its lanes and has one instance.</summary>
    public CodeWriter.Scope KernelClass(string name, string parent)
    {
        CodeWriter.Scope scope = code.Block($"private sealed class {name}<T> : {parent}<T> where T : struct, IReal<T>");
        code.Line($"public static readonly {name}<T> Instance = new();");
        code.Gap();
        return scope;
    }

    /// <summary>Opens a method of a kernel.</summary>
    public CodeWriter.Scope KernelMethod(string signature)
    {
        code.Line(GeneratedFile.Optimised);
        return code.Method("public override " + signature);
    }

    /// <summary>Writes a method of a kernel that returns one formula.</summary>
    public void KernelMethod(string name, Expr result, params (Variable Variable, string Name)[] parameters)
    {
        using (KernelMethod($"T {name}({string.Concat(parameters.Select(parameter => $"T {parameter.Name}, "))}{Span})"))
        {
            FormulaWriter formulas = Formulas(generic: true, [.. parameters.Select(parameter => parameter.Name)]);
            foreach ((Variable variable, string identifier) in parameters)
                formulas.Bind(variable, identifier);
            formulas.Return(result, parameters is [var only] ? only.Variable : null);
        }
    }
}
