using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>Puts a derivation's conclusions and their reasons into words.</summary>
internal static class DistributionSteps
{
    public static IEnumerable<Step> Of(DistributionDerivation derivation)
    {
        yield return Declared(derivation.Family);
        yield return Density(derivation);
        foreach (Step step in derivation.Family.IsCount ? [Sums(derivation)] : new[] { Tails(derivation), Quantile(derivation) })
            yield return step;
        foreach (Form form in derivation.Forms)
            yield return Of(form, derivation.Family);
        foreach (DensityForm form in derivation.DensityForms)
            yield return Of(form, derivation.Family);
        if (derivation.Forms.Count + derivation.DensityForms.Count == 0)
        {
            yield return new(
                "Sufficient statistic", "Neither S nor F was found to be exp(−m · g(x)), so every fit passes over the data.", []);
        }
        yield return Score(derivation);
    }

    private static Step Density(DistributionDerivation derivation) => new(
        "Density",
        derivation.Family.Declaration.Role switch
        {
            Role.Cdf => "The density is the derivative of F.",
            Role.Survival => "The density is minus the derivative of S.",
            Role.Pmf => "Here f(x) is the chance of the count x, as declared.",
            _ => derivation.Tails is null ? "The density is as declared." : "The density is as declared, and it integrates in closed form.",
        } + " A failure adds its logarithm to the log-likelihood.",
        [new("ln f(x)", @"\ln f(x)", derivation.Family.Show(derivation.Density.Value))]);

    private static Step Tails(DistributionDerivation derivation)
    {
        const string Use = "A unit still running adds ln S to the log-likelihood, and one found already failed adds ln F.";
        return derivation.Tails is { } tails
            ? new("Tails and hazard", Use + " The hazard is h = f / S.",
            [
                new("ln S(x)", @"\ln S(x)", derivation.Family.Show(tails.Survival.Value)),
                new("ln F(x)", @"\ln F(x)", derivation.Family.Show(tails.Cdf.Value)),
                new("ln h(x)", @"\ln h(x)", derivation.Family.Show(tails.LogHazard)),
            ])
            : new("Tails and hazard", Use + " No closed form was found, so they and their derivatives come from quadrature of f.", []);
    }

    private static Step Sums(DistributionDerivation derivation) => new(
        "Tails and mean",
        "F(x) sums f over the counts up to x, and S(x) over those above it. The hazard is f(x) / S(x − 1), and the quantile at p is the "
            + "least count at which F reaches p. " + (derivation.Mean is null
                ? "The mean is summed too."
                : "A derivative of ln f is linear in x and has the expectation 0, which gives the mean."),
        derivation.Mean is { } mean ? [new("E x", @"\mathrm{E}\,x", derivation.Family.Show(mean.Value))] : []);

    private static Step Quantile(DistributionDerivation derivation)
    {
        string hazard = derivation.Family.CumulativeHazard.Name;
        string problem = $"The quantile at p solves −ln S(x) = {hazard}, where {hazard} = −ln(1 − p). Samples are drawn through it.";
        return derivation.Quantile is { } quantile
            ? new("Quantile", problem, [new("x", "x", derivation.Family.Show(quantile))])
            : new("Quantile", problem + " No closed form was found, so it comes from a root search.", []);
    }

    public static Step Of(Form form, Family family)
    {
        string theta = family.Parameters[form.Parameter].Name;
        string reason = $"{(form.IsSurvival ? "S" : "F")} = exp(−m · g(x)), and g is free of {theta}. So with complete or "
            + $"{(form.IsSurvival ? "right" : "left")}-censored data the likelihood in {theta} is m^r · exp(−m · T), "
            + "where r counts the failures and T sums g over all units."
            + (form.Power == 1
                ? $" A gamma prior on {theta} is conjugate."
                : $" A gamma prior on {theta} is not conjugate, as m is not {theta}.");
        return new($"Sufficient statistic for {theta}", reason,
        [
            new("m", "m", family.Show(Expr.Exp(form.LogMultiplier))),
            new("g(x)", "g(x)", family.Show(form.Term)),
        ]);
    }

    public static Step Of(DensityForm form, Family family)
    {
        Variable theta = family.Parameters[form.Parameter];
        if (form.IsBeta)
        {
            return new($"Sufficient statistic for {theta}",
                $"f = {theta}^c · (1 − {theta})^g times a factor that is free of {theta}, as c and g are. So with complete data the "
                + $"likelihood is {theta}^r · (1 − {theta})^T, where r sums c, and T sums g. A beta prior on {theta} is then conjugate.",
                [new("c", "c", family.Show(form.Count)), new("g", "g", family.Show(form.Term))]);
        }

        string reason = $"f = m^c · exp(−m · g(x)) times a factor that is free of {theta}, as c and g are. So with complete data the "
            + $"likelihood in {theta} is m^r · exp(−m · T), where r sums c, and T sums g, over the failures."
            + $" A gamma prior on {theta} is {(form.Power == 1 ? "then conjugate" : $"not conjugate, as m is not {theta}")}.";
        return new($"Sufficient statistic for {theta}", reason,
        [
            new("m", "m", Expr.Pow(theta, form.Power)),
            new("c", "c", family.Show(form.Count)),
            new("g(x)", "g(x)", family.Show(form.Term)),
        ]);
    }

    private static Step Declared(Family family)
    {
        Declaration declaration = family.Declaration;
        string symbol = declaration.Role switch { Role.Cdf => "F(x)", Role.Survival => "S(x)", _ => "f(x)" };
        string[] ranges = [.. declaration.Arguments.Select(Range).Where(range => range.Length > 0)];
        if (family.IsCount)
            ranges[0] = $"{family.X.Name} = 0, 1, 2 and so on{(declaration.Arguments[0].Below is { } most ? $" up to {most}" : "")}";
        string reason = (family.X.Name == "x" ? "" : $"Here x is {family.X.Name}. ")
            + (ranges.Length == 0 ? "Every argument is any real number." : $"It holds for {string.Join(", ", ranges)}.");
        if (declaration.Bases.Count > 0)
            reason = $"The family takes {string.Join(" and ", declaration.Bases.Select(each => each.Declaration.Word))}. {reason}";
        if (family.NeverFailing is { } share)
            reason += NeverFailing(share);
        if (family.Formula.Parts().OfType<Call>().FirstOrDefault(Singularities.IsLimit) is { Argument: var zero })
            reason += $" Where {TextPrinter.Print(zero)} is 0, each formula and derivative takes its limit.";
        return new("Declaration", reason, [new(symbol, symbol, declaration.Body.ToCanonical())]);
    }

    private static string NeverFailing(Expr share)
    {
        Call[] cases = [.. share.Parts().OfType<Call>().Where(call => call.Function == Function.IfNegative)];
        Expr limit = share.Substitute(cases.ToDictionary(Expr (call) => call, call => call.Arguments[1]));
        return (cases is [var first, ..] ? $" Where {TextPrinter.Print(first.Argument)} is below 0," : "")
            + $" S falls only to {TextPrinter.Print(limit)}: that share of the units never fails.";
    }

    private static string Range(Argument argument)
    {
        string? lower = argument.Above ?? (argument.Domain == Domain.Real ? null : "0");
        string? upper = argument.Below ?? (argument.Domain == Domain.UnitInterval ? "1" : null);
        return (lower, upper) switch
        {
            _ when argument.Between is var (least, most) => FormattableString.Invariant($"{least} ≤ {argument.Name} ≤ {most}"),
            (null, null) => "",
            (_, null) => $"{argument.Name} {(argument is { Domain: Domain.NonNegative, Above: null } ? "≥" : ">")} {lower}",
            (null, _) => $"{argument.Name} < {upper}",
            _ => $"{lower} < {argument.Name} < {upper}",
        };
    }

    private static Step Score(DistributionDerivation derivation) => new(
        "Derivatives",
        "Newton's method, standard errors and Lindley's approximation use the derivatives of each log term to third order. "
            + "These are the first derivatives of ln f.",
        [
            .. derivation.Density.First.Where(each => !derivation.Family.IsCovariate(each.Parameters[0])).Select(partial => new Equation(
                $"∂ ln f / ∂{derivation.Family.Parameters[partial.Parameters[0]].Name}",
                $@"\frac{{\partial \ln f}}{{\partial {LatexPrinter.Print(derivation.Family.Parameters[partial.Parameters[0]])}}}",
                derivation.Family.Show(partial.Value))),
        ]);
}
