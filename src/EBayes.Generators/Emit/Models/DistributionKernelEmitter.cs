using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes a distribution's kernel: each formula that was derived, and a numerical method for each that was not.</summary>
internal sealed class DistributionKernelEmitter(
    CodeWriter code, MemberWriter members, DistributionDerivation derivation, bool hasThirdOrder)
{
    private readonly Family family = derivation.Family;
    private readonly SumsEmitter sums = new(code, members, derivation, hasThirdOrder);

    public void Write()
    {
        WriteRate("LogDensity", family.Caption("ln f(x)", derivation.Density.Value), derivation.Density.Value);
        if (family.IsCount)
        {
            WriteCount();
            return;
        }

        if (derivation.Tails is { } tails)
        {
            WritePoint("LogSurvival", family.Caption("ln S(x)", tails.Survival.Value), tails.LogSurvival);
            WritePoint("LogCdf", family.Caption("ln F(x)", tails.Cdf.Value), tails.LogCdf);
            WriteRate("LogHazard", family.Caption("ln h(x)", tails.LogHazard), tails.Hazard.Value);
            WriteHazardDerivatives(tails.Hazard);
        }
        else
        {
            WriteNumericalTail("Survival");
            WriteNumericalTail("Cdf");
        }

        if (family.NeverFailing is { } share)
        {
            code.Doc("summary", family.Caption("ln S(∞)", Expr.Log(share)));
            members.KernelMethod("LogNeverFailing", Expr.Log(share));
        }

        WriteQuantile();
        sums.Write("LogDensity", "ln f", derivation.Density);
        if (derivation.Tails is not null)
        {
            sums.Write("LogSurvival", "ln S", derivation.Tails.Survival);
            sums.Write("LogCdf", "ln F", derivation.Tails.Cdf);
        }
    }

    /// <summary>A density is 0 wherever its formula fails, whether by overflow or outside a support that the parameters move.</summary>
    private void WriteRate(string name, string summary, Expr log) => WritePoint(name, summary, Expr.Apply(Function.OrLogZero, log));

    /// <summary>The base class sums the tails, the quantile and any mean that has no formula.</summary>
    private void WriteCount()
    {
        code.Line("protected override DistributionModel Model => Shared;");
        code.Gap();
        if (derivation.Mean is { } mean)
        {
            code.Doc("summary", family.Caption("The mean", mean.Value));
            members.KernelMethod("Mean", mean.Value);
            code.Doc("summary", "The mean and its first and second derivatives.");
            using (members.KernelMethod($"void MeanDerivatives({members.Span}, Span<T> jet)"))
                WriteJet(members.Formulas(generic: true, "jet"), mean);
        }

        sums.Write("LogDensity", "ln f", derivation.Density);
    }

    private void WriteJet(FormulaWriter formulas, LogTerm term)
    {
        string[] values = formulas.Share([term.Value, .. term.First.Concat(term.Second).Select(partial => partial.Value)]);
        for (int k = 0; k < values.Length; k++)
            code.Line(Invariant($"jet[{k}] = {values[k]};"));
    }

    private void WriteHazardDerivatives(LogTerm hazard)
    {
        code.Doc("summary", "ln h(x) and its first and second derivatives.");
        using (members.KernelMethod($"void LogHazardDerivatives(T x, {members.Span}, Span<T> jet)"))
            WriteJet(members.Formulas(generic: true, "x", "jet").Bind(family.X, "x"), hazard);
    }

    private void WritePoint(string name, string summary, Expr value)
    {
        code.Doc("summary", summary);
        members.KernelMethod(name, value, (family.X, "x"));
    }

    private void WriteNumericalTail(string tail)
    {
        code.Doc("summary", "No closed form was found for this tail, so it comes from quadrature of the density.");
        code.Line($"public override T Log{tail}(T x, {members.Span}) =>");
        code.Line($"    NumericalTail.Log(this, Shared.Support, Tail.{tail}, x, parameters);");
        code.Gap();
        code.Line($"{sums.Signature("Log" + tail)} =>");
        code.Line($"    NumericalTail.Add(this, Shared.Support, Tail.{tail}, order, {SumsEmitter.Passed});");
        code.Gap();
    }

    private void WriteQuantile()
    {
        string problem = $"Solves −ln S(x) = {family.CumulativeHazard.Name}";
        if (derivation.Quantile is not { } quantile)
        {
            code.Doc("summary", problem + ". No closed form was found, so it searches for the root.");
            code.Line($"public override T Quantile(T cumulativeHazard, {members.Span}) =>");
            code.Line("    NumericalQuantile.Solve(this, Shared.Support, cumulativeHazard, parameters);");
            code.Gap();
            return;
        }

        code.Doc("summary", $"{problem}: {family.Caption("x", quantile)}");
        members.KernelMethod("Quantile", OrInfinite(quantile), (family.CumulativeHazard, "cumulativeHazard"));
        if (derivation.LogQuantile is { } log)
        {
            code.Doc("summary", family.Caption("ln x", log));
            members.KernelMethod("LogQuantile", OrInfinite(log), (family.CumulativeHazard, "cumulativeHazard"));
        }
    }

    /// <summary>The cumulative hazard stops short where some units never fail, and beyond that a life is infinite.</summary>
    private Expr OrInfinite(Expr quantile) => family.NeverFailing is { } share
        ? Expr.Apply(Function.IfNegative, family.CumulativeHazard + Expr.Log(share), quantile, double.PositiveInfinity)
        : quantile;
}
