using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Text;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the kernel of an exponential form.</summary>
internal sealed class FormEmitter(CodeWriter code, MemberWriter members, Family family)
{
    public void Write(Form form, string name)
    {
        code.Doc("summary", DistributionSteps.Of(form, family).Reason);
        using CodeWriter.Scope type = members.KernelClass(name, "FormKernel");
        WriteFormula("Term", "g(x)", form.Term, (family.X, "x"));
        WriteFormula("LogTerm", "ln g(x)", form.LogTerm, (family.X, "x"));
        WriteFormula("LogTermDerivative", "ln |g′(x)|", form.LogTermDerivative, (family.X, "x"));
        WriteFormula("LogMultiplier", "ln m", form.LogMultiplier);

        string theta = family.Parameters[form.Parameter].Name;
        code.Doc("summary", family.Caption(theta, form.Solution.Substitute(Form.LogM, Expr.Log(family.Fresh("m")))));
        members.KernelMethod("Solve", form.Solution, (Form.LogM, "logMultiplier"));
        if (form.Slope is { } slope)
            WriteSlope(slope, theta);
    }

    private void WriteFormula(string method, string symbol, Expr value, params (Variable, string)[] parameters)
    {
        code.Doc("summary", family.Caption(symbol, value));
        members.KernelMethod(method, value, parameters);
    }

    private void WriteSlope(SlopeForm slope, string theta)
    {
        code.Doc("summary", family.Caption("The factor of y(x) in ln g(x), where y(x)", slope.Feature));
        members.KernelMethod("Slope", slope.Slope);

        string kappa = family.Parameters[slope.Parameter].Name;
        string[] meanings = [theta, kappa, $"∂{theta} / ∂ln m", $"∂{theta} / ∂slope", $"∂{kappa} / ∂slope"];
        code.Doc("summary", $"Finds {theta} and {kappa} from ln m and the slope, and then their derivatives in those.");
        using (members.KernelMethod($"void SolveBoth(T logMultiplier, T slope, {members.Span}, Span<T> solution)"))
        {
            string[] values = members.Formulas(generic: true, "logMultiplier", "slope", "solution")
                .Bind(Form.LogM, "logMultiplier").Bind(SlopeForm.Given, "slope").Share([.. slope.Solution]);
            for (int i = 0; i < values.Length; i++)
                code.Line(Invariant($"solution[{i}] = {values[i]}; // {meanings[i]}"));
        }
    }
}
