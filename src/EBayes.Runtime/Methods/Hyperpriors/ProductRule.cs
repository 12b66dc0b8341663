using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>Averages functions over a hyperprior's independent densities of shape and rate.</summary>
internal sealed class ProductRule(Hyperprior hyperprior)
{
    private readonly ProductPair?[] pairs = new ProductPair[HyperRule.Pairs];

    public HyperRule Shape { get; } = HyperRule.Of(hyperprior.Shape);

    public HyperRule Rate { get; } = HyperRule.Of(hyperprior.Rate);

    /// <summary>The prior just inside the lower ends, with this share of the shape's range to spare.</summary>
    /// <remarks>A smaller shape or rate only adds mass in a tail, so what is finite under it is finite on the whole range.</remarks>
    public (double Shape, double Rate) Weakest(double margin) =>
        (Shape.Lower + margin * Math.Max(1, Shape.Upper - Shape.Lower), Rate.Lower + 1e-12 * (Rate.Upper - Rate.Lower));

    public ProductPair Pair(int level) => pairs[level] ??= ProductPair.Of(Shape.Pair(level), Rate.Pair(level));

    /// <summary>As <see cref="HyperRule.Average"/>. A function that is steep in the rate goes straight to adaptive quadrature.</summary>
    public double Average<F>(F f, double tolerance, double floor = 0, bool steep = false) where F : struct, IPairFunction
    {
        // The shape is inside because it moves a posterior less, so that its nodes can be reused.
        OverShape<F> inner = new(Shape, f, tolerance, floor);
        return steep ? Rate.Adapt(inner, tolerance, floor) : Rate.Average(ref inner, tolerance, floor);
    }

    private readonly struct OverShape<F>(HyperRule rule, F f, double tolerance, double floor) : IFunction where F : struct, IPairFunction
    {
        public double At(double x)
        {
            AtRate<F> section = new(f, x);
            return rule.Average(ref section, tolerance, floor);
        }
    }

    private struct AtRate<F>(F f, double rate) : IFunction where F : struct, IPairFunction
    {
        public double At(double x) => f.At(x, rate);
    }
}
