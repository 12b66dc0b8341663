using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>Solves E[∂L/∂d] = 0 for d, where that is linear or quadratic in one power, exponential or logarithm of d.</summary>
internal sealed class MomentRuleSolver(LossFormula loss, IReadOnlyList<LossTrial> trials)
{
    private static readonly double[] Chances = [0.5, 0.2, 0.3];

    /// <summary>The rule, or else why there is none.</summary>
    public (MomentRule? Rule, string Obstacle) Solve()
    {
        // A factor that is free of θ stands outside the expectation, and has no say in where it vanishes.
        Expr slope = Differentiator.Differentiate(loss.Plain, loss.Estimate).Factor().SplitFactors(loss.Theta).Dependent;
        if (new MonomialSplitter(loss.Theta, loss.Estimate).Split(slope) is not { } terms)
            return (null, "∂L/∂d does not split into functions of d times terms θ^p · exp(q · θ) · (ln θ)^m");

        MomentRule? rule = Group(terms) is { } groups && trials.Count > 0 ? Candidates(groups).FirstOrDefault(IsMinimum) : null;
        return (rule, "E[∂L/∂d] = 0 has no solution in closed form that is sure to be the minimum");
    }

    /// <summary>The slope by the monomials in d; null if it has other functions of d.</summary>
    private List<Part>? Group(List<MonomialTerm> terms)
    {
        List<(Monomial OfEstimate, MonomialTerm OfTheta)> all = [];
        foreach (MonomialTerm term in terms)
        {
            if (new MonomialSplitter(loss.Estimate).Split(term.Coefficient) is not { } inner)
                return null;
            all.AddRange(inner.Select(part => (part.Monomial, term with { Coefficient = part.Coefficient })));
        }

        return [.. all.GroupBy(term => term.OfEstimate, term => term.OfTheta).Select(group => new Part(group.Key, [.. group]))];
    }

    /// <summary>The plainest weight comes first. One with e^(−cθ) would give ln(1 − c / (B + c)), which cancels for a small B.</summary>
    private IEnumerable<MomentRule> Candidates(List<Part> parts) => parts.Count switch
    {
        2 => new[] { Linear(parts[0], parts[1]), Linear(parts[1], parts[0]) }
            .OrderBy(rule => rule.Weight != Monomial.One)
            .ThenBy(rule => rule.Weight.Rate != Zero)
            .ThenBy(rule => (rule.Link.Power + rule.Link.Rate).AsTerms().First().Coefficient() < 0),
        3 => from c in parts
             from b in parts
             from a in parts
             where a != b && a.OfEstimate / b.OfEstimate == b.OfEstimate / c.OfEstimate
             from sign in new[] { 1, -1 }
             orderby ((a.OfEstimate / b.OfEstimate).Power + (a.OfEstimate / b.OfEstimate).Rate).Coefficient() < 0
             select Quadratic(a, b, c, sign),
        _ => [],
    };

    /// <summary>The root of a · z + b. At a point mass it is Link(θ), so where each side has one term their coefficients cancel.</summary>
    private MomentRule Linear(Part a, Part b) => Rule(
        a.Terms.Count == 1 && b.Terms.Count == 1
            ? Expectation(b.Terms[0].Monomial) / Expectation(a.Terms[0].Monomial)
            : (-Expected(b) / Expected(a)).Factor(),
        a, b);

    /// <summary>A root of a · z² + b · z + c, in whichever of its two forms adds numbers of one sign.</summary>
    private MomentRule Quadratic(Part a, Part b, Part c, int sign)
    {
        Expr root = sign * Sqrt(Pow(Expected(b), 2) - 4 * Expected(a) * Expected(c));
        Expr middle = b.Terms.Select(term => term.Coefficient * term.Monomial.At(trials[0].Truths[1])).Total();
        bool cancels = sign * trials[0].Constants.Of(middle) > 0;
        return Rule(cancels ? -2 * Expected(c) / (Expected(b) + root) : (root - Expected(b)) / (2 * Expected(a)), a, b, c);
    }

    private MomentRule Rule(Expr level, params Part[] parts)
    {
        Monomial[] monomials = [.. parts.SelectMany(part => part.Terms).Select(term => term.Monomial).Distinct()];
        Monomial weight = monomials.Length == 2 ? monomials[0] : monomials.OrderBy(m => m != Monomial.One).ThenBy(m => m.Logs).First();
        return new(loss.Theta, parts[0].OfEstimate / parts[1].OfEstimate, level, weight, [.. monomials.Where(m => m != weight)]);
    }

    private Expr Expectation(Monomial monomial) => MomentRule.Expectation(monomial, loss.Theta);

    private Expr Expected(Part part) => part.Terms.Select(term => term.Coefficient * Expectation(term.Monomial)).Total();

    /// <summary>Whether the expected loss falls to the rule's value and rises after it, for posteriors on three points.</summary>
    private bool IsMinimum(MomentRule rule) => rule.Link.Invert(One) is not null && trials.All(trial =>
    {
        double estimate = trial.Constants.Of(rule.Estimate(monomial => Mean(trial, theta => trial.Constants.Of(monomial.At(theta)))));
        double Slope(double step) => Mean(trial, theta => loss.At(trial.Constants, estimate + step, theta).Of(loss.Slope));
        return Slope(-1e-6 * Math.Abs(estimate)) < 0 && Slope(1e-6 * Math.Abs(estimate)) > 0;
    });

    private static double Mean(LossTrial trial, Func<double, double> value) =>
        trial.Truths.Select((theta, i) => Chances[i] * value(theta)).Sum();

    /// <summary>The terms of the slope that share one monomial in d.</summary>
    private sealed record Part(Monomial OfEstimate, List<MonomialTerm> Terms);
}
