using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;

namespace EBayes.Generators.Emit;

/// <summary>Writes the kernel of one exponential form.</summary>
internal static class FormEmitter
{
    public static void Write(CodeWriter code, Family family, Form form, string name)
    {
        code.Doc("summary", DistributionSteps.Of(form, family).Reason);
        using CodeWriter.Scope type = code.Block($"private sealed class {name}<T> : FormKernel<T> where T : struct, IReal<T>");
        code.Line($"public static readonly {name}<T> Instance = new();");
        code.Gap();

        WriteFormula("Term", "g(x)", (family.X, "x"), form.Term);
        WriteFormula("LogTerm", "ln g(x)", (family.X, "x"), form.LogTerm);
        WriteFormula("LogTermDerivative", "ln |g′(x)|", (family.X, "x"), form.LogTermDerivative);
        WriteFormula("LogMultiplier", "ln m", null, form.LogMultiplier);
        Expr overM = form.Solution.Substitute(Form.LogM, Expr.Log(family.Fresh("m")));
        string solution = KernelMethod.Equation(family, family.Parameters[form.Parameter].Name, overM);
        KernelMethod.Write(code, family, "Solve", solution, (Form.LogM, "logMultiplier"), form.Solution);
        if (form.Slope is not { } slope)
            return;

        string line = KernelMethod.Equation(family, "The factor of y(x) in ln g(x), where y(x)", slope.Feature);
        KernelMethod.Write(code, family, "Slope", line, null, slope.Slope);

        string both = $"{family.Parameters[form.Parameter].Name} and {family.Parameters[slope.Parameter].Name}";
        code.Doc("summary", $"Finds {both} from ln m and the slope, and then their derivatives in those.");
        code.Line(KernelMethod.Optimised);
        using (code.Block($"public override void SolveBoth(T logMultiplier, T slope, {KernelMethod.Parameters}, Span<T> solution)"))
        {
            string[] values = KernelMethod.Body(code, family, "logMultiplier", "slope", "solution")
                .Bind(Form.LogM, "logMultiplier").Bind(SlopeForm.Given, "slope").Share([.. slope.Solution]);
            for (int i = 0; i < values.Length; i++)
                code.Line($"solution[{CSharpPrinter.Literal(i)}] = {values[i]};");
        }

        void WriteFormula(string method, string symbol, (Variable, string)? argument, Expr value) =>
            KernelMethod.Write(code, family, method, KernelMethod.Equation(family, symbol, value), argument, value);
    }
}
