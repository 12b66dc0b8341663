using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes the members of a <c>LossModel</c>.</summary>
internal static class LossEmitter
{
    public static void WriteMembers(CodeWriter code, LossDerivation derivation)
    {
        LossFormula loss = derivation.Loss;
        MemberWriter members = new(code, loss.Declaration);
        members.Doc(derivation.Steps[1]);
        string kind = derivation.Moments is not null ? "Moments" : derivation.QuantileLevel is not null ? "Quantile" : "Numerical";
        code.Line($"public override RuleKind Rule => RuleKind.{kind};");
        if (loss.Declaration.Arguments[1].Domain != Domain.Real)
            code.Line($"public override bool NeedsPositive({members.Span}) => true;");
        if (derivation.Moments is not null)
            WriteMoments(code, members, derivation.Moments.Moments);
        if (derivation.QuantileLevel is { } level)
        {
            code.Gap();
            using (code.Method($"public override double QuantileLevel({members.Span})"))
                members.Formulas(generic: false).Return(level);
        }

        using (members.Kernel())
        {
            code.Doc("summary", $"L = {loss.Plain}");
            members.KernelMethod("Loss", loss.Value, (loss.Estimate, "estimate"), (loss.Theta, "theta"));
            code.Doc("summary", "∂L/∂d");
            members.KernelMethod("Slope", loss.Slope, (loss.Estimate, "estimate"), (loss.Theta, "theta"));
            if (derivation is { Moments: { } rule, Gamma: { } gamma })
            {
                code.Doc("summary", $"d = {rule.Written}");
                using (members.KernelMethod($"T Rule(ReadOnlySpan<T> moments, ReadOnlySpan<T> logMoments, {members.Span})"))
                    WriteRule(code, members, rule);
                members.Doc(derivation.Steps[2]);
                members.KernelMethod("GammaRule", gamma.Estimate, (gamma.Shape, "shape"), (gamma.Rate, "rate"));
            }
        }
    }

    private static void WriteMoments(CodeWriter code, MemberWriter members, IReadOnlyList<Monomial> moments)
    {
        code.Line(Invariant($"public override int MomentCount => {moments.Count};"));
        code.Gap();
        using (code.Block($"public override Moment Moment(int index, {members.Span})"))
        {
            string[] exponents = members.Formulas(generic: false, "index").Share([.. moments.SelectMany(m => new[] { m.Power, m.Rate })]);
            using (code.Block("return index switch", "};"))
            {
                for (int i = 0; i < moments.Count; i++)
                    code.Line(Invariant($"{i} => new(Power: {exponents[2 * i]}, Rate: {exponents[2 * i + 1]}, Logs: {moments[i].Logs}),"));
                code.Line("_ => base.Moment(index, constants),");
            }
        }
    }

    private static void WriteRule(CodeWriter code, MemberWriter members, MomentRule rule)
    {
        bool weighted = rule.Weight != Monomial.One;
        if (rule.IsWeightedMean && !weighted && (rule.Link == Monomial.Logarithm || rule.Link.Power is Constant { Value: 1 or -1 }))
        {
            // This expectation overflows only where the estimate does.
            Variable moment = new("moments[0]");
            members.Formulas(generic: true).Bind(moment, moment.Name).Return(rule.Link.Invert(moment)!);
            return;
        }

        FormulaWriter formulas = members.Formulas(generic: !rule.IsWeightedMean, "moments", "logMoments", "weight", "mean");
        if (weighted)
            code.Line($"Expectation<T> weight = {Expectation(rule.Weight)};");
        if (rule.IsWeightedMean)
        {
            code.Line($"Expectation<T> mean = {Relative(0)};");
            code.Line(rule.Link == Monomial.Identity ? "return mean.Value;"
                : rule.Link.IsPower ? $"return mean.Root({formulas.Share(rule.Link.Power)[0]});"
                : rule.Link.IsExponential ? $"return mean.Log / {Divisor(formulas.Share(rule.Link.Rate)[0])};"
                : "return T.Exp(mean.Value);");
            return;
        }

        Dictionary<Monomial, Expr> means = new() { [rule.Weight] = Expr.One };
        for (int i = 0; i < rule.Others.Count; i++)
        {
            string name = formulas.Names.Claim(Invariant($"mean{i + 1}"));
            Variable mean = new($"E[{name}]");
            code.Line($"T {name} = {(weighted ? $"({Relative(i)})" : Expectation(rule.Others[i]))}.Value;");
            formulas.Bind(mean, name);
            means[rule.Others[i]] = mean;
        }

        formulas.Return(rule.Estimate(monomial => means[monomial]));

        string Relative(int other) => Expectation(rule.Others[other]) + (weighted ? " / weight" : "");

        // E[1] is no moment, so it takes no place in the spans.
        string Expectation(Monomial monomial) => rule.Moments.ToList().IndexOf(monomial) is >= 0 and var index
            ? Invariant($"new Expectation<T>(moments[{index}], logMoments[{index}])")
            : "new Expectation<T>(1, 0)";
    }

    private static string Divisor(string formula) => formula.Contains(' ') ? $"({formula})" : formula;
}
