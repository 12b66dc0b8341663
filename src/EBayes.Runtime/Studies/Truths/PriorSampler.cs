using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;

namespace EBayes.Studies.Truths;

/// <summary>Inverts the CDF of any declared prior, cut to its parameter's domain. Threads may share it.</summary>
/// <remarks>It works in v = arsinh(free coordinate), where every proper density has its mass within a short range.</remarks>
internal sealed class PriorSampler
{
    private readonly Prior prior;
    private readonly PriorKernel<Scalar> kernel;
    private readonly Bounds bounds;
    private readonly double logTotal;
    private readonly (double Lower, double Upper)[] panels;

    /// <summary>The probability below each panel, and 1 at the end.</summary>
    private readonly double[] below;

    /// <exception cref="EBayesException">The prior is improper.</exception>
    public PriorSampler(Prior prior, Parameter parameter)
    {
        this.prior = prior;
        kernel = prior.Model.Kernel<Scalar>();
        bounds = Bounds.Of(prior.Model.Support, prior.Constants).Intersect(Bounds.Of(parameter.Domain));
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

        // A density like θ^−(α + 1) has moments below the order α.
        double fall = (kernel.LogDensity(1e30, prior.Constants) - kernel.LogDensity(1e40, prior.Constants)).Value;
        double order = Math.Log10(1e-10 * Math.Exp(fall)) / 10;
        TailOrder = bounds is { Lower: >= 0, HasUpper: false } && order < 10 ? Math.Round(order, 6) : double.PositiveInfinity;
    }

    /// <summary>The order from which the moments of a prior on (0, ∞) are infinite; ∞ for any other prior.</summary>
    public double TailOrder { get; }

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

    private readonly struct LogDensity(PriorSampler sampler) : IFunction
    {
        public double At(double x)
        {
            double free = Math.Sinh(x);
            double theta = sampler.bounds.FromFree(free);
            double log = (sampler.kernel.LogDensity(theta, sampler.prior.Constants) + sampler.bounds.LogJacobian<Scalar>(free)).Value;
            return sampler.bounds.Contains(theta) && !double.IsNaN(log) ? log + Math.Log(Math.Cosh(x)) : double.NegativeInfinity;
        }
    }
}
