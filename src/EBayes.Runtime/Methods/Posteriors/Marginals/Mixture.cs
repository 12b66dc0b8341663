using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Marginals;

/// <summary>A target's distribution in the mixture ∬ p(θ | data, a, b) π(a, b) da db, whose intervals E-Bayes reports.</summary>
internal sealed class Mixture(Posterior posterior, ProductRule rule, Estimand estimand) : Cumulative(estimand)
{
    private Bump guess;
    private double narrowest;
    private bool steep, oneGrid, isFlat;

    protected internal override bool IsFlat => isFlat;

    private TargetPosterior Component => posterior[Estimand.Index];

    /// <summary>Prepares for the posterior's present sample.</summary>
    public Mixture Refresh()
    {
        HyperRule second = rule.Rules[1];
        Bump low = GuessAt(second.Lower + 1e-6 * (second.Upper - second.Lower)), high = GuessAt(second.Upper);
        Bump middle = GuessAt(second.Mean);
        double travel = Math.Abs(high.Centre - low.Centre);
        narrowest = Math.Min(middle.Scale, Math.Min(low.Scale, high.Scale));
        (guess, isFlat) = (new(middle.Centre, middle.Scale + Math.Min(travel, 4) / 4), Component.IsFlat);

        // A bound that passes the working value puts a corner in the probability, which a Gauss rule could miss.
        (steep, oneGrid) = (travel > 4 * narrowest || posterior.MovesSupport, !Component.HasClosedDistribution && !posterior.MovesSupport);
        return this;
    }

    public override Bump Guess() => guess;

    public override Chance At(double working, bool withDensity = false)
    {
        Chance chance = oneGrid ? Component.At(working, withDensity, rule) : Chance.Unknown;
        oneGrid = !double.IsNaN(chance.Probability);
        if (oneGrid)
            return chance;
        if (!withDensity)
            return new(Average(working, density: false), double.NaN);

        // Where the components are narrow, the density is a spike in the rate that quadrature could miss. It cannot miss a step.
        double step = 1e-3 * narrowest;
        double slope = steep ? (Average(working + step, false) - Average(working - step, false)) / (2 * step) : Average(working, true);
        return new(double.NaN, slope);
    }

    private Bump GuessAt(double second)
    {
        posterior.SetPrior(rule.Centre with { B = second });
        return Component.Guess();
    }

    private double Average(double working, bool density)
    {
        double tolerance = Component.HasClosedDistribution ? HyperRule.ClosedFormTolerance : Component.Tolerance;
        return rule.Average(new Term(posterior, Estimand.Index, working, density), tolerance, density ? 1 / guess.Scale : 1, steep);
    }

    private readonly struct Term(Posterior posterior, int target, double working, bool density) : IConstantsFunction
    {
        public double At(in PriorConstants constants)
        {
            if (!posterior.TrySetPrior(constants))
                return double.NaN;
            Chance chance = posterior[target].At(working, density);
            return density ? chance.Density : chance.Probability;
        }
    }
}
