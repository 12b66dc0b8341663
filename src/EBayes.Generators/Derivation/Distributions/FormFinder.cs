using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Finds the parameters for which ln(−ln S) or ln(−ln F) splits into a part free of x and a part free of the parameter.</summary>
internal sealed class FormFinder(Family family, Expr logDensity)
{
    private readonly Stabiliser stabiliser = family.Stabiliser;

    public IEnumerable<Form> Find(Expr logTail, bool isSurvival)
    {
        Expr logHazard = stabiliser.LogOfStable(-logTail);
        for (int i = 0; i < family.Parameters.Count; i++)
        {
            if (family.MayHaveForm(i) && Split(logTail, logHazard, i, isSurvival) is { } form)
                yield return form;
        }
    }

    /// <summary>The form in which m is θ^power, from its stable g.</summary>
    public static Form FromTerm(Family family, int parameter, bool isSurvival, double power, Expr term) => new(
        parameter, isSurvival, power, term, family.Stabiliser.LogOfStable(term), family.LogSlope(isSurvival ? term : -term),
        power * Expr.Log(family.Parameters[parameter]), Expr.Exp(Form.LogM / power));

    private Form? Split(Expr logTail, Expr logHazard, int parameter, bool isSurvival)
    {
        Variable theta = family.Parameters[parameter];
        Expr spread = logHazard.AsTerms().Select(term => term.Contains(theta) && term.Contains(family.X) ? term.Expand() : term).Total();
        (Expr logTerm, Expr logMultiplier) = spread.SplitTerms(theta);
        if (logMultiplier == Expr.Zero || logMultiplier.Contains(family.X) || !logTerm.Contains(family.X))
            return null;

        double power = logMultiplier / Expr.Log(theta) is Constant k ? k.Value : double.NaN;
        if (double.IsNaN(power))
        {
            // No prior is conjugate here, so m may as well take all that is free of x, which leaves the simplest g.
            (Expr steady, logTerm) = logTerm.SplitTerms(family.X);
            logMultiplier += steady;
        }

        (logTerm, logMultiplier) = (stabiliser.Settle(logTerm), stabiliser.Settle(logMultiplier));
        if (Solver.Solve(logMultiplier.Simplify(family.Known), Form.LogM, theta, family.Known) is not { } solution)
            return null;

        Expr term = stabiliser.Settle((-logTail / (double.IsNaN(power) ? Expr.Exp(logMultiplier) : Expr.Pow(theta, power))).Factor());
        if (term.Contains(theta))
            term = stabiliser.Settle(Expr.Exp(logTerm));

        Expr logSlope = family.LogSlope(isSurvival ? term : -term);
        if (stabiliser.Settle(logDensity - logTail - logMultiplier) is var fromDensity && !fromDensity.Contains(theta))
            logSlope = Family.Cheapest(logSlope, fromDensity);

        Form form = new(parameter, isSurvival, power, term, logTerm, logSlope, logMultiplier, stabiliser.Stabilise(solution));
        return form with { Slope = FindSlope(form) };
    }

    private SlopeForm? FindSlope(Form form)
    {
        (Expr slope, Expr feature) = form.LogTerm.SplitFactors(family.X);
        if (feature.Variables().Count() != 1 || slope.Variables().ToList() is not [var kappa])
            return null;

        int index = family.Parameters.IndexOf(kappa);
        int sign = family.Known.Sign(slope);
        Assumptions known = family.Known.With(SlopeForm.Given, Interval.Positive);
        if (sign == 0 || !family.MayHaveForm(index) || Solver.Solve(sign * slope, SlopeForm.Given, kappa, known) is not { } solved)
            return null;

        Stabiliser given = new(known);
        Expr second = given.Stabilise(solved);
        Expr first = given.Stabilise(form.Solution.Substitute(kappa, solved));
        return new(index, sign * feature, sign * slope,
        [
            first,
            second,
            Differentiator.Differentiate(first, Form.LogM),
            Differentiator.Differentiate(first, SlopeForm.Given),
            Differentiator.Differentiate(second, SlopeForm.Given),
        ]);
    }
}
