using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Priors;
using EBayes.Quadrature;

namespace EBayes.Studies.Truths;

/// <summary>Inverts the CDF of any declared prior, cut to its parameter's domain. Threads may share it.</summary>
/// <remarks>It works in v = arsinh(free coordinate), where every proper density has its mass within a short range.</remarks>
internal sealed class PriorSampler
{
    private readonly MarginalPrior density;
    private readonly Bounds bounds;
    private readonly double logTotal;
    private readonly double median;
    private readonly double spread;
    private readonly (double Lower, double Upper)[] panels;

    /// <summary>The probability below each panel, and 1 at the end.</summary>
    private readonly double[] below;

    /// <exception cref="EBayesException">The prior is improper.</exception>
    public PriorSampler(Prior prior, Parameter parameter)
    {
        density = new(0, parameter.Range, prior);
        bounds = density.Bounds;
        double edge = bounds.IsLine ? 100 : 7.2;
        List<(double Lower, double Upper)> partition = [];
        (logTotal, _) = PeakedIntegral.Find(new LogDensity(this), -edge, edge, 1e-11, partition);
        if (!(bounds.Lower < bounds.Upper && double.IsFinite(logTotal) && Math.Max(DensityAt(-edge), DensityAt(edge)) < 1e-9))
        {
            throw new EBayesException($"The true {parameter.Name} cannot be drawn from this {prior.Model.Word} prior: where " +
                $"{parameter.Name} is {parameter.Requirement}, it is improper, has no mass, " +
                "or is too diffuse for a double to hold its draws.");
        }

        panels = [.. partition.Order()];
        below = new double[panels.Length + 1];
        for (int i = 0; i < panels.Length; i++)
            below[i + 1] = below[i] + Mass(panels[i].Lower, panels[i].Upper);
        (double first, double third) = (bounds.ToFree(Quantile(0.25)), bounds.ToFree(Quantile(0.75)));
        (median, spread) = (bounds.ToFree(Quantile(0.5)), third - first);
    }

    /// <summary>A value that lies a distance from the median, which is the logarithm of a ratio where the value is large.</summary>
    /// <returns>The value, and how far the log density of that distance lies below the median's.</returns>
    public (double Value, double Drop) FromMedian(double distance)
    {
        double free = median + (bounds.IsLine ? spread * Math.Sinh(distance) : distance);
        double drop = LogDensityOfFree(median) - LogDensityOfFree(free) - (bounds.IsLine ? Math.Log(Math.Cosh(distance)) : 0);
        return (bounds.FromFree(free), drop);
    }

    /// <summary>The value below which the prior has this probability, by Newton's method inside a shrinking bracket.</summary>
    public double Quantile(double probability)
    {
        double wanted = probability * below[^1];
        int found = Array.BinarySearch(below, wanted);
        int panel = Math.Clamp(found < 0 ? ~found - 1 : found, 0, panels.Length - 1);
        (double lower, double upper) = panels[panel];
        double v = (lower + upper) / 2;
        for (int round = 0; round < 80; round++)
        {
            double excess = below[panel] + Mass(panels[panel].Lower, v) - wanted;
            if (Math.Abs(excess) <= 1e-14 * wanted)
                break;
            (lower, upper) = excess < 0 ? (v, upper) : (lower, v);
            double next = v - excess / DensityAt(v);
            v = next > lower && next < upper ? next : (lower + upper) / 2;
        }

        return bounds.FromFree(Math.Sinh(v));
    }

    private double Mass(double lower, double upper)
    {
        double sum = 0;
        for (int i = 0; i < Kronrod.Points; i++)
        {
            (double node, double weight) = Kronrod.Point(lower, upper, i);
            sum += weight * DensityAt(node);
        }

        return sum;
    }

    private double DensityAt(double v) => Math.Exp(new LogDensity(this).At(v) - logTotal);

    private double LogDensityOfFree(double free) =>
        density.LogDensityOfFree(free) is not double.NaN and var log ? log : double.NegativeInfinity;

    private readonly struct LogDensity(PriorSampler sampler) : IFunction
    {
        public double At(double x) => sampler.LogDensityOfFree(Math.Sinh(x)) + Math.Log(Math.Cosh(x));
    }
}
