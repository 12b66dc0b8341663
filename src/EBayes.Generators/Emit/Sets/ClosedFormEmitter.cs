using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Losses;
using EBayes.Generators.Derivation.Sets;
using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using static EBayes.Generators.Emit.Text.Spelling;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Sets;

/// <summary>Writes the one kernel that gives all of a conjugate set's estimates from r and T.</summary>
/// <remarks>
/// Each rule is a function of the posterior's shape times a function of its rate, and a hyperprior makes the two independent.
/// So an E-Bayes estimate is a product of two averages, which the rows share. A linear factor needs only the density's mean,
/// a <see cref="ClosedAverage"/> is written out, and any other is left to the runtime's quadrature.
/// </remarks>
internal sealed class ClosedFormEmitter(CodeWriter code, SetDeclaration set, SetDerivation derivation)
{
    private static readonly Variable X = new("x");
    private static readonly Variable Shape = new("shape");
    private static readonly Variable Rate = new("rate");

    private readonly FormulaWriter formulas =
        new(code, generic: false, "r", "total", "prior", "densities", "values", "a", "b", "shape", "rate", "x");
    private readonly List<SetDensity> densities = set.Densities;
    private readonly List<Variable> constants = [];
    private readonly Dictionary<SetLoss, (Expr OfShape, Expr OfRate)> rules = [];
    private readonly List<(Expr Formula, string Name, double Edge)> factors = [];
    private readonly Dictionary<Expr, Variable> averages = [];

    public void Write()
    {
        foreach (SetRule rule in derivation.Rules)
            rules[rule.Loss] = WriteConstants(rule);
        code.Gap();
        WriteReplication();
        code.Doc("summary", "Every estimate from the sufficient statistic.");
        code.Line(GeneratedFile.Optimised);
        code.Line("protected override bool TryClosedForm(");
        using (code.Block(
            "    double r, double total, (double Shape, double Rate)? prior, ReadOnlySpan<HyperAverage> densities, Span<double> values)"))
        {
            WriteGuard();
            if (set.Methods.Contains(Method.Mle))
                code.Line("values[0] = r / total; // Mle");
            WriteEBayes();
            WriteBayes();
            code.Line("return true;");
        }

        foreach ((Expr formula, string name, double edge) in factors)
            WriteFactor(formula, name, edge);
    }

    private void WriteReplication()
    {
        string declared = set.Parameters[set.Unknowns[0]].Name;
        string theta = new LocalNames(["test", "prior", "densities", "values", "r", "exposure", "total"]).Claim(declared);
        code.Doc("summary", "One replication of a study: draw, statistic, estimators.");
        code.Doc("remarks", "Replicate runs it. Simulate runs it on each sample or, where the plan makes T sufficient, at Chebyshev nodes "
            + "in ln T, and interpolates between those to ten digits or more.");
        code.Line("protected override bool TryReplicate(");
        using CodeWriter.Scope method = code.Block(
            $"    SimulatedTest test, double {theta}, (double Shape, double Rate)? prior, ReadOnlySpan<HyperAverage> densities, "
            + "Span<double> values)");
        code.Line(derivation.Form is null
            ? $"// Draw. The test gives r, and the sum of {declared} · g(x) over its failures, which is Gamma(r, 1)."
            : $"// Draw. Each unit's {declared} · g(x) is a standard exponential, so their sum is Gamma(r, 1) if the plan fixes r.");
        code.Line("(double r, double exposure) = test.Draw();");
        code.Gap();
        code.Line("// Statistic. T is the sum of g(x).");
        code.Line($"double total = exposure / {theta};");
        code.Gap();
        code.Line("// Estimators.");
        code.Line("return r > 0 && total > 0 && TryClosedForm(r, total, prior, densities, values);");
    }

    /// <summary>Names a loss's constants after the loss, and gives its two factors over those names and x.</summary>
    private (Expr OfShape, Expr OfRate) WriteConstants(SetRule rule)
    {
        GammaRule gamma = rule.Derivation.Gamma!;
        Dictionary<Expr, Expr> renamed = new() { [gamma.Shape] = X, [gamma.Rate] = X };
        foreach ((Variable declared, double value) in rule.Constants)
        {
            Variable constant = new(formulas.Names.Claim(Capitalised(rule.Loss.Name) + Capitalised(declared.Name)));
            code.Line($"private const double {constant.Name} = {CSharpPrinter.Literal(value)};");
            formulas.Bind(constant, constant.Name);
            constants.Add(constant);
            renamed[declared] = constant;
        }

        return (gamma.ShapeFactor!.Substitute(renamed), gamma.RateFactor!.Substitute(renamed));
    }

    private void WriteGuard()
    {
        List<string> failures = [];
        foreach (SetRule rule in derivation.Rules)
        {
            (double shape, double rate) = rule.Threshold!.Value;
            if (shape > 0)
                failures.Add($"if (r <= {CSharpPrinter.Literal(shape)}) return false; // {rule.Loss.Name}");
            if (rate > 0)
                failures.Add($"if (total <= {CSharpPrinter.Literal(rate)}) return false; // {rule.Loss.Name}");
        }

        if (failures.Count > 0)
            code.Line("// A prior only adds to the shape r and the rate T, so an estimate that exists at these exists under every prior.");
        failures.ForEach(code.Line);
        code.Gap();
    }

    private void WriteEBayes()
    {
        if (!set.Methods.Contains(Method.EBayes))
            return;
        code.Gap();
        code.Line("// E-Bayes: each factor of a rule is averaged over the density of a or of b.");
        WriteRows(Method.EBayes, row =>
            Average(rules[row.Loss!].OfShape, row.Loss!, row.Hyperprior!.Terms[0].Shape, "Shape", "r")
            * Average(rules[row.Loss!].OfRate, row.Loss!, row.Hyperprior.Terms[0].Rate, "Rate", "total"));
    }

    private void WriteBayes()
    {
        if (!set.Methods.Contains(Method.Bayes))
            return;
        code.Gap();
        code.Line("// Bayes: the posterior is Gamma(shape, rate).");
        code.Line("if (prior is not var (a, b)) return true;");
        code.Line("double shape = r + a;");
        code.Line("double rate = total + b;");
        formulas.Bind(Shape, Shape.Name).Bind(Rate, Rate.Name);
        WriteRows(Method.Bayes, row => rules[row.Loss!].OfShape.Substitute(X, Shape) * rules[row.Loss!].OfRate.Substitute(X, Rate));
    }

    private void WriteRows(Method method, Func<SetRow, Expr> estimate)
    {
        (SetRow Row, int Index)[] rows = [.. set.Rows.Select((row, index) => (row, index)).Where(entry => entry.row.Method == method)];
        Expr[] estimates = [.. rows.Select(entry => estimate(entry.Row))];
        foreach (((SetRow row, int index), Expr value) in rows.Zip(estimates, (entry, value) => (entry, value)))
            code.Line(Invariant($"values[{index}] = {formulas.Share(value)[0]}; // {row.Loss!.Name}.{row.Name}"));
    }

    private Expr Average(Expr factor, SetLoss loss, SetDensity density, string side, string offset)
    {
        string source = Invariant($"densities[{densities.IndexOf(density)}]");
        string over = Capitalised(density.Stem);
        if (Polynomials.Coefficients(factor, X, 1) is not null)
            return factor.Substitute(X, Local($"mean{side}{over}", new Variable($"{offset} + {source}.Mean")));

        (Expr free, Expr formula) = factor.SplitFactors(X);
        string stem = formula == 1 / X ? "Reciprocal" : Capitalised(loss.Name) + side;
        if (Closed(formula, density, over, offset) is { } closed)
            return free * Local(Lowered(stem) + over, closed);

        if (!factors.Any(known => known.Formula == formula))
        {
            // A rule is analytic wherever its expectations are finite.
            (double shape, double rate) = derivation.Rules.First(rule => rule.Loss == loss).Threshold!.Value;
            factors.Add((formula, formulas.Names.Claim(formula == 1 / X ? stem : stem + "Factor"), side == "Shape" ? shape : rate));
        }

        string name = factors.First(known => known.Formula == formula).Name;
        return Local(Lowered(stem) + over, free * new Variable($"{source}.Of<{name}>({offset})"));
    }

    private Expr? Closed(Expr formula, SetDensity density, string over, string offset)
    {
        Variable width = new("the width");
        return ClosedAverage.IsConstant(density.Density!.Declaration, density.Constants)
            && ClosedAverage.Of(formula, X, (Expr)new Variable(offset) + density.Lower, width) is { } closed
                ? closed.Substitute(width, Local("width" + over, density.Upper - density.Lower))
                : null;
    }

    private Variable Local(string wish, Expr value)
    {
        if (averages.TryGetValue(value, out Variable? local))
            return local;
        local = averages[value] = new(formulas.Names.Claim(wish));
        code.Line($"double {local.Name} = {formulas.Share(value)[0]};");
        formulas.Bind(local, local.Name);
        return local;
    }

    private void WriteFactor(Expr formula, string name, double edge)
    {
        code.Doc("summary", formula.ToString());
        using (code.Block($"private readonly struct {name} : IFactor"))
        {
            code.Line($"public static double Edge => {CSharpPrinter.Literal(edge)};");
            code.Gap();
            code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
            using (code.Method("public static T At<T>(T x) where T : struct, IReal<T>"))
            {
                FormulaWriter body = new FormulaWriter(code, generic: true, "x").Bind(X, "x");
                foreach (Variable constant in constants)
                    body.Input(constant, "Set." + constant.Name, Lowered(constant.Name));
                body.Return(formula);
            }
        }
    }
}
