using EBayes.Functions;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>The prior ∬ Gamma(θ | a, b) π(a, b) da db, which no sample changes, and which is therefore tabulated.</summary>
/// <remarks>The density of ln θ is the average over b of K(bθ) · e^(−bθ), where K(x) is the average over a of x^a / Γ(a).</remarks>
internal sealed class HierarchicalPrior
{
    private const double Tolerance = 1e-10;
    private readonly Tabulation overShape, overBoth;
    private readonly double leastRate;

    public HierarchicalPrior(Hyperprior hyperprior)
    {
        (HyperRule shape, HyperRule rate) = (HyperRule.Of(hyperprior.Shape), HyperRule.Of(hyperprior.Rate));
        leastRate = hyperprior.Rate.Lower;
        overShape = new(logX => shape.LogAverage(new ShapeTerm(hyperprior.Shape.Lower, logX)), Tolerance);
        overBoth = new(logTheta => rate.LogAverage(new RateTerm(this, logTheta)), Tolerance);
    }

    /// <summary>The log density of ln θ. The factor e^(−θ · least b) stays out of the table, which is then close to linear.</summary>
    public double LogDensityOfLog(double logTheta) => overBoth.At(logTheta) - (leastRate == 0 ? 0 : leastRate * Math.Exp(logTheta));

    private readonly struct ShapeTerm(double leastShape, double logX) : IFunction
    {
        public double At(double logExcess)
        {
            double shape = leastShape + Math.Exp(logExcess);
            return shape * logX + (leastShape == 0 ? logExcess : Math.Log(shape)) - GammaFunction.Log(shape + 1);
        }
    }

    private readonly struct RateTerm(HierarchicalPrior prior, double logTheta) : IFunction
    {
        public double At(double logExcess)
        {
            double logRate = prior.leastRate == 0 ? logExcess : Math.Log(prior.leastRate + Math.Exp(logExcess));
            return prior.overShape.At(logTheta + logRate) - Math.Exp(logTheta + logExcess);
        }
    }
}
