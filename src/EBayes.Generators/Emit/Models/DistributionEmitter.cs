using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes what a distribution's model class says about its structure, and the kernels nested in it.</summary>
internal static class DistributionEmitter
{
    public static void WriteMembers(CodeWriter code, DistributionDerivation derivation, bool hasThirdOrder = true)
    {
        Family family = derivation.Family;
        MemberWriter members = new(code, family.Declaration);
        members.Support(family.Declaration.Arguments[0].Domain);
        WriteStructure(code, members, derivation);
        if (derivation.Forms.Count > 0)
        {
            code.Line("public override IReadOnlyList<ExponentialForm> Forms { get; } =");
            code.Line($"    new ExponentialForm[] {{ {string.Join(", ", derivation.Forms.Select(Describe))} }};");
        }

        if (derivation.DensityForms.Count > 0)
        {
            code.Line("public override IReadOnlyList<ExponentialDensity> DensityForms { get; } =");
            code.Line($"    new ExponentialDensity[] {{ {string.Join(", ", derivation.DensityForms.Select(Describe))} }};");
        }

        if (derivation.HasHiddenLimits)
            code.Line($"public override UncheckedFormula Limited => UncheckedFormula.{family.Declaration.Role};");
        if (derivation.NeedsCheck)
            code.Line($"public override UncheckedFormula Unchecked => UncheckedFormula.{family.Declaration.Role};");
        string formulas = string.Join(" | ", derivation.MayCancel.DefaultIfEmpty("None").Select(name => "Cancellation." + name));
        code.Line($"public override Cancellation MayCancel => {formulas};");

        using (members.Kernel())
        {
            new DistributionKernelEmitter(code, members, derivation, hasThirdOrder).Write();
            WriteFormLookup(code, derivation);
            WriteDensityForms(code, members, derivation);
        }

        for (int i = 0; i < derivation.Forms.Count; i++)
            new FormEmitter(code, members, family).Write(derivation.Forms[i], FormName(derivation, i));
    }

    private static void WriteStructure(CodeWriter code, MemberWriter members, DistributionDerivation derivation)
    {
        Family family = derivation.Family;
        members.Indices("Covariates", family.IsCovariate);
        members.Indices("Breaks", derivation.Breaks.Contains);
        if ((family.Above >= 0 || family.Below >= 0) && derivation.Tails is not null)
            code.Line("public override bool HasEdgeDerivatives => true;");
        if (derivation.HasMovingEnd)
            code.Line("public override bool HasMovingEnd => true;");
        if (family.NeverFailing is not null)
            code.Line("public override bool IsImproper => true;");
        if (family.Declaration.Bases is [{ TypeName.Length: > 0 }, ..] bases)
        {
            code.Line("public override IReadOnlyList<DistributionModel> Bases { get; } =");
            code.Line($"    new DistributionModel[] {{ {string.Join(", ", bases.Select(ModelEmitter.Instance))} }};");
        }

        if (derivation.Pairing is { IsMixture: true })
            code.Line("public override bool IsMixture => true;");
        if (derivation.Pairing?.Mirrored is { } mirrored)
        {
            code.Line("public override bool IsExchangeable => true;");
            members.Indices("Mirrored", mirrored.Contains);
        }
    }

    private static string Describe(Form form) =>
        $"new({CSharpPrinter.Literal(form.Parameter)}, Tail.{(form.IsSurvival ? "Survival" : "Cdf")}, "
        + $"Power: {CSharpPrinter.Literal(form.Power)}"
        + (form.Slope is { } slope ? $", SlopeParameter: {CSharpPrinter.Literal(slope.Parameter)})" : ")");

    private static string Describe(DensityForm form) =>
        $"new({CSharpPrinter.Literal(form.Parameter)}, Power: {CSharpPrinter.Literal(form.Power)})"
        + (form.IsBeta ? " { IsBeta = true }" : "");

    private static void WriteDensityForms(CodeWriter code, MemberWriter members, DistributionDerivation derivation)
    {
        if (derivation.DensityForms.Count == 0)
            return;

        Family family = derivation.Family;
        code.Gap();
        code.Doc("summary", [.. derivation.DensityForms.Select(form => DistributionSteps.Of(form, family).Reason)]);
        using CodeWriter.Scope method = members.KernelMethod($"T DensityFormTerm(int index, bool isCount, T x, {members.Span})");
        for (int i = 0; i < derivation.DensityForms.Count; i++)
        {
            using CodeWriter.Scope? branch =
                derivation.DensityForms.Count > 1 ? code.Block($"if (index == {CSharpPrinter.Literal(i)})") : null;
            string[] values = members.Formulas(generic: true, "index", "isCount", "x").Bind(family.X, "x")
                .Share(derivation.DensityForms[i].Count, derivation.DensityForms[i].Term);
            code.Line($"return isCount ? {values[0]} : {values[1]};");
        }

        if (derivation.DensityForms.Count > 1)
            code.Line("return double.NaN;");
    }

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
