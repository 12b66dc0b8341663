using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Frontend;
using static System.FormattableString;

namespace EBayes.Generators.Emit;

/// <summary>Writes the members of a <c>PriorModel</c>.</summary>
internal static class PriorEmitter
{
    public static void WriteMembers(CodeWriter code, PriorDerivation prior)
    {
        MemberWriter members = new(code, prior.Declaration);
        Argument theta = prior.Declaration.Arguments[0];
        code.Line(
            $"public override Support Support => new(Domain.{prior.Domain}{Bound("Above", theta.Above)}{Bound("Below", theta.Below)});");
        if (prior.Gamma is { } gamma)
        {
            code.Gap();
            members.Doc(prior.Steps[1]);
            using (code.Block($"public override bool IsGamma({MemberWriter.Constants}, out double a, out double b, out double k)"))
            {
                string[] values = members.Formulas(generic: false, "a", "b", "k").Share(gamma.Shape, gamma.Rate, gamma.Power);
                code.Line($"(a, b, k) = ({string.Join(", ", values)});");
                code.Line("return true;");
            }
        }

        using (members.Kernel())
        {
            members.Doc(prior.Steps[0]);
            members.KernelMethod("LogDensity", prior.LogDensity, (prior.Theta, "theta"));
            members.KernelMethod("Slope", prior.Slope, (prior.Theta, "theta"));
            members.KernelMethod("Curvature", prior.Curvature, (prior.Theta, "theta"));
        }

        string Bound(string side, string? name) => name is null
            ? ""
            : Invariant($", {side}: {Array.FindIndex(prior.Declaration.Parameters(), constant => constant.Name == name)}");
    }
}
