using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes what a distribution's model class says about its structure, and the kernels nested in it.</summary>
internal static class DistributionEmitter
{
    public static void WriteMembers(CodeWriter code, DistributionDerivation derivation)
    {
        Family family = derivation.Family;
        MemberWriter members = new(code, family.Declaration);
        members.Support(family.Declaration.Arguments[0].Domain);
        if (derivation.Forms.Count > 0)
        {
            code.Line("public override IReadOnlyList<ExponentialForm> Forms { get; } =");
            code.Line($"    new ExponentialForm[] {{ {string.Join(", ", derivation.Forms.Select(Describe))} }};");
        }

        if (derivation.HasHiddenLimits)
            code.Line($"public override UncheckedFormula Limited => UncheckedFormula.{family.Declaration.Role};");
        if (derivation.NeedsCheck)
            code.Line($"public override UncheckedFormula Unchecked => UncheckedFormula.{family.Declaration.Role};");
        string formulas = string.Join(" | ", derivation.MayCancel.DefaultIfEmpty("None").Select(name => "Cancellation." + name));
        code.Line($"public override Cancellation MayCancel => {formulas};");

        using (members.Kernel())
        {
            new DistributionKernelEmitter(code, members, derivation).Write();
            WriteFormLookup(code, derivation);
        }

        for (int i = 0; i < derivation.Forms.Count; i++)
            new FormEmitter(code, members, family).Write(derivation.Forms[i], FormName(derivation, i));
    }

    private static string Describe(Form form) =>
        $"new({CSharpPrinter.Literal(form.Parameter)}, Tail.{(form.IsSurvival ? "Survival" : "Cdf")}, "
        + $"Power: {CSharpPrinter.Literal(form.Power)}"
        + (form.Slope is { } slope ? $", SlopeParameter: {CSharpPrinter.Literal(slope.Parameter)})" : ")");

    private static string FormName(DistributionDerivation derivation, int index) =>
        (derivation.Forms[index].IsSurvival ? "SurvivalForm" : "CdfForm")
        + (derivation.Forms.Count > 1 ? CSharpPrinter.Literal(index) : "");

    private static void WriteFormLookup(CodeWriter code, DistributionDerivation derivation)
    {
        if (derivation.Forms.Count == 0)
            return;

        code.Gap();
        using (code.Block("public override FormKernel<T> Form(int index) => index switch", "};"))
        {
            for (int i = 0; i < derivation.Forms.Count; i++)
                code.Line($"{CSharpPrinter.Literal(i)} => {FormName(derivation, i)}<T>.Instance,");
            code.Line("_ => base.Form(index),");
        }
    }
}
