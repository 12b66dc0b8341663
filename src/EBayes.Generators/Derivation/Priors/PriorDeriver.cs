using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>Derives a prior's log density, and recognises a gamma or a beta by the terms of that.</summary>
internal static class PriorDeriver
{
    public static PriorDerivation Derive(Declaration declaration)
    {
        Argument argument = declaration.Arguments[0];
        Domain domain = NaturalDomain(declaration);
        DensityProbe probe = new(declaration, domain);
        Variable theta = probe.Variable;
        Assumptions known = declaration.Parameters()
            .Aggregate(new Assumptions().With(argument.Name, domain), (facts, each) => facts.With(new Variable(each.Name), each.Range));
        Expr plain = Expr.Log(probe.Proportional(declaration.Body)).Simplify(known).SplitTerms(theta).Dependent;
        Expr logDensity = new Stabiliser(known).Settle(plain).SplitTerms(theta).Dependent;

        bool unbounded = argument is { Above: null, Below: null } && domain != Domain.UnitInterval;
        GammaForm? gamma = unbounded ? FindGamma(plain, theta, domain) : null;
        BetaForm? beta = gamma is null ? BetaForm.Find(plain, theta) : null;

        string name = argument.Name;
        Step density = new("Density", $"The prior's log density in {name}, less what is free of {name}.", [new("ln π", @"\ln \pi", plain)]);
        return new(declaration, domain, logDensity, gamma,
            gamma is not null ? [density, GammaStep(gamma)] : beta is not null ? [density, BetaStep(beta)] : [density],
            probe.Faults($"Correct the formula, or say where '{name}' lies with [Positive], [UnitInterval], [Above] or [Below]."))
        {
            Beta = beta,
        };
    }

    /// <summary>A formula such as θ^(a − 1) · e^(−bθ) is a density only above 0, whether or not θ is marked so.</summary>
    private static Domain NaturalDomain(Declaration declaration)
    {
        if (declaration.Arguments[0] is not { Domain: Domain.Real, Above: null, Below: null })
            return declaration.Arguments[0].Domain;

        DensityProbe line = new(declaration, Domain.Real);
        DensityProbe positive = new(declaration, Domain.Positive);
        DensityProbe unit = new(declaration, Domain.UnitInterval);
        return unit.Valid.Count > 0 && positive.HasGaps(unit.Valid[0]) ? Domain.UnitInterval
            : positive.Valid.Count > 0 && (line.Valid.Count == 0 || line.HasGaps(positive.Valid[0])) ? Domain.Positive
            : Domain.Real;
    }

    private static GammaForm? FindGamma(Expr logDensity, Variable theta, Domain domain)
    {
        Expr aboveZero = logDensity.Substitute(Expr.Log(Expr.Apply(Function.Abs, theta)), Expr.Log(theta));
        if (new MonomialSplitter(theta).Split(aboveZero) is not { } terms)
            return null;

        Expr shape = terms.Where(term => term.Monomial == Monomial.Logarithm).Select(term => term.Coefficient).Total() + 1;
        return terms.Where(term => term.Monomial != Monomial.Logarithm && term.Monomial != Monomial.One).ToList() switch
        {
            [] => new(shape, Expr.Zero, Expr.One),
            [{ Monomial.IsPower: true } term] when domain != Domain.Real || term.Monomial == Monomial.Identity =>
                new(shape, -term.Coefficient, term.Monomial.Power),
            _ => null,
        };
    }

    private static Step BetaStep(BetaForm beta) => new(
        "Beta form", "The density is proportional to θ^(a − 1) · (1 − θ)^(b − 1), so for a θ that ranges over (0, 1) it is Beta(a, b).",
        [new("a", "a", beta.Power + 1), new("b", "b", beta.ComplementPower + 1)]);

    private static Step GammaStep(GammaForm gamma) => gamma.Power == Expr.One
        ? new("Gamma form", "The density is proportional to θ^(a − 1) · exp(−b · θ), so it is Gamma(a, b).",
            [new("a", "a", gamma.Shape), new("b", "b", gamma.Rate)])
        : new("Gamma form", "The density is proportional to θ^(a − 1) · exp(−b · θ^k), so θ^k is Gamma(a / k, b).",
            [new("a", "a", gamma.Shape), new("b", "b", gamma.Rate), new("k", "k", gamma.Power)]);
}
