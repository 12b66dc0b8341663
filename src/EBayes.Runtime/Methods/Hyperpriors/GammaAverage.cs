using EBayes.Functions;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>The density ∬ Gamma(φ | a, b) π(a, b) da db, tabulated.</summary>
/// <remarks>The density of ln φ is the average over b of K(bφ) · e^(−bφ), where K(x) is the average over a of x^a / Γ(a).</remarks>
internal sealed class GammaAverage
{
    private readonly Tabulation overShape, overBoth;
    private readonly double leastRate;

    public GammaAverage(HyperTerm term, double tolerance)
    {
        (HyperRule shape, HyperRule rate) = (HyperRule.Of(term.First), HyperRule.Of(term.Second));
        leastRate = term.Second.Lower;
        overShape = new(logX => shape.LogAverage(new ShapeTerm(term.First.Lower, logX)), tolerance);
        overBoth = new(logPhi => rate.LogAverage(new RateTerm(this, logPhi)), tolerance);
    }

    /// <summary>The log density of ln φ. The factor e^(−φ · least b) stays out of the table, which is then close to linear.</summary>
    public double LogDensityOfLog(double logPhi) => overBoth.At(logPhi) - (leastRate == 0 ? 0 : leastRate * Math.Exp(logPhi));

    private readonly struct ShapeTerm(double leastShape, double logX) : IFunction
    {
        public double At(double logExcess)
        {
            double shape = leastShape + Math.Exp(logExcess);
            return shape * logX + (leastShape == 0 ? logExcess : Math.Log(shape)) - GammaFunction.Log(shape + 1);
        }
    }

    private readonly struct RateTerm(GammaAverage prior, double logPhi) : IFunction
    {
        public double At(double logExcess)
        {
            double logRate = prior.leastRate == 0 ? logExcess : Math.Log(prior.leastRate + Math.Exp(logExcess));
            return prior.overShape.At(logPhi + logRate) - Math.Exp(logPhi + logExcess);
        }
    }
}
