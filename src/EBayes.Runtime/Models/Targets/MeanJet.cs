using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.Targets;

/// <summary>The derivatives of the mean in the parameters, which are the means of those of the quantile, by the same rule.</summary>
internal static class MeanJet
{
    /// <summary>Writes the mean and its derivatives into a cleared jet.</summary>
    public static void Write(Kernels kernels, Bounds support, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        DistributionKernel<Scalar> kernel = kernels.Get<Scalar>().ForMean(point, isSigned: support.Lower < 0);
        if (kernel is CountKernel<Scalar> count)
        {
            count.MeanDerivatives(point, Lane.Vectors<Scalar>(jet));
            return;
        }

        double mean = support.Lower >= 0
            ? Math.Exp(MeanLife.Log(kernel, point, out double step).Value)
            : MeanLife.Signed(kernel, point, out step).Value;
        if (double.IsFinite(mean))
        {
            AddSide(kernel, support, parameters, mean, step, jet);
            AddSide(kernel, support, parameters, mean, -step, jet);
        }

        jet[0] = mean;
    }

    private static void AddSide(
        DistributionKernel<Scalar> kernel, Bounds support, ReadOnlySpan<double> parameters, double mean, double step, Span<double> jet)
    {
        Span<double> term = stackalloc double[jet.Length], log = stackalloc double[jet.Length], slope = stackalloc double[jet.Length];
        DerivativeLayout layout = new(parameters.Length);
        (double lastHazard, double peak) = (0, 0);
        bool hasEdge = step > 0 ? support.HasUpper : support.HasLower;
        for (int i = step > 0 ? 0 : 1; MeanLife.Node.At(i * step, step) is { Exists: true } node; i++)
        {
            QuantileJet.Write(kernel, support, node.Hazard, parameters, term);
            double weight = Math.Exp(node.LogWeight);
            if (Jet.IsFinite(term))
            {
                Jet.Add(jet, weight, term);
                weight *= Math.Abs(term[0] - mean);
                Jet.Log(layout, term);
                for (int k = 0; k < term.Length; k++)
                    (slope[k], log[k]) = ((term[k] - log[k]) / (node.Hazard - lastHazard), term[k]);
                lastHazard = node.Hazard;
            }
            else if (hasEdge)
            {
                // Q has met the edge, where it no longer moves with the parameters.
                weight *= peak;
            }
            else
            {
                // Q has overflowed in a heavy tail, so the jet of ln Q is continued in a straight line.
                log.CopyTo(term);
                Jet.Add(term, node.Hazard - lastHazard, slope);
                weight = step > 0 && lastHazard > 0 ? Math.Exp(term[0] + node.LogWeight) : double.NaN;
                Jet.Compose(layout, term, weight, weight, weight);
                Jet.Add(jet, 1, term);
            }

            // A small term near the start may only mean that Q is passing the mean.
            peak = Math.Max(peak, weight);
            if (Math.Abs(i * step) > 3 && !(weight > Math.Exp(MeanLife.LogNegligible) * peak))
                return;
        }
    }
}
