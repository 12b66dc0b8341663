using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>The structure f(x) = m^c · exp(−m · g(x)) · h(x), where m = θ^Power and nothing else depends on θ.</summary>
/// <remarks>It needs no tail in closed form, and so serves only samples in which every unit failed at a known time.</remarks>
/// <param name="Parameter">The index of θ.</param>
/// <param name="Power">1 for a rate, and −2 for the scale of a normal.</param>
/// <param name="Count">c.</param>
/// <param name="Term">g.</param>
internal sealed record DensityForm(int Parameter, double Power, Expr Count, Expr Term)
{
    /// <summary>Whether the structure is θ^c · (1 − θ)^g · h(x) instead.</summary>
    public bool IsBeta { get; init; }

    /// <summary>The form of one parameter; null if the density has neither.</summary>
    public static DensityForm? Find(Family family, Expr logDensity, int parameter)
    {
        Variable theta = family.Parameters[parameter];
        Domain domain = family.Declaration.Arguments[1 + parameter].Domain;
        if (!family.MayHaveForm(parameter) || domain is not (Domain.Positive or Domain.UnitInterval))
            return null;
        if (domain == Domain.UnitInterval)
        {
            return BetaForm.Find(logDensity.Simplify(family.Known), theta) is var (own, complement) && logDensity.Contains(theta)
                ? new(parameter, 1, family.Stabiliser.Settle(own), family.Stabiliser.Settle(complement)) { IsBeta = true }
                : null;
        }

        var splitter = new MonomialSplitter(theta);
        List<MonomialTerm> terms = [];
        foreach (Expr term in logDensity.AsTerms())
        {
            if (splitter.Split(term) is not { } parts)
                return null;

            // A term of one monomial is taken at θ = 1, since the splitter multiplies out squares such as (x − μ)², which then cancel.
            terms.AddRange(parts is [{ Monomial.IsPower: true } only] ? [only with { Coefficient = term.Substitute(theta, 1) }] : parts);
        }

        Expr Coefficient(Monomial monomial) => terms.Where(term => term.Monomial == monomial).Select(term => term.Coefficient).Total();

        Monomial[] others = [.. terms.Select(term => term.Monomial).Except([Monomial.One, Monomial.Logarithm])];
        return others is [{ IsPower: true, Power: Constant power } m] && Coefficient(Monomial.Logarithm) is var logs && logs != Expr.Zero
            ? new(parameter, power.Value, logs / power, family.Stabiliser.Settle(-Coefficient(m)))
            : null;
    }
}
