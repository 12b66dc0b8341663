using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a <c>PriorModel</c>.</summary>
internal static class PriorEmitter
{
    public static void WriteMembers(CodeWriter code, PriorDerivation prior)
    {
        MemberWriter members = new(code, prior.Declaration);
        members.Support(prior.Domain);
        if (prior.Gamma is { } gamma)
        {
            code.Gap();
            members.Doc(prior.Steps[1]);
            using (code.Block($"public override bool IsGamma({members.Span}, out double a, out double b, out double k)"))
            {
                string[] values = members.Formulas(generic: false, "a", "b", "k").Share(gamma.Shape, gamma.Rate, gamma.Power);
                code.Line($"(a, b, k) = ({string.Join(", ", values)});");
                code.Line("return true;");
            }
        }

        if (prior.Beta is { } beta)
        {
            code.Gap();
            members.Doc(prior.Steps[1]);
            using (code.Block($"public override bool IsBeta({members.Span}, out double a, out double b)"))
            {
                string[] values = members.Formulas(generic: false, "a", "b").Share(beta.Power + 1, beta.ComplementPower + 1);
                code.Line($"(a, b) = ({string.Join(", ", values)});");
                code.Line("return true;");
            }
        }

        using (members.Kernel())
        {
            members.Doc(prior.Steps[0]);
            members.KernelMethod("LogDensity", prior.LogDensity, (prior.Theta, "theta"));
            code.Doc("summary", "The derivative of ln π.");
            members.KernelMethod("Slope", prior.Slope, (prior.Theta, "theta"));
            code.Doc("summary", "The second derivative of ln π.");
            members.KernelMethod("Curvature", prior.Curvature, (prior.Theta, "theta"));
        }
    }
}
