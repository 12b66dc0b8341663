using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Studies.Extremes;

/// <summary>The logarithm of a loss, also at errors so large that the loss itself overflows.</summary>
internal static class LossGrowth
{
    /// <summary>ln of the greater part of a balanced loss.</summary>
    public static double Log(Loss loss, double estimate, double truth, double anchor) => double.MaxNumber(
        Math.Log(loss.Balance) + Log(loss, estimate, anchor), Math.Log(1 - loss.Balance) + Log(loss, estimate, truth));

    /// <summary>ln L(estimate, truth); NaN where the loss is not defined.</summary>
    public static double Log(Loss loss, double estimate, double truth)
    {
        LossKernel<Scalar> kernel = loss.Model.Kernel<Scalar>();
        double LogAt(double error) => Math.Log(kernel.Loss(truth + error, truth, loss.Constants).Value);

        double log = Math.Log(kernel.Loss(estimate, truth, loss.Constants).Value);
        if (log < double.PositiveInfinity || !double.IsFinite(estimate - truth))
            return log;

        (double error, int halvings) = (estimate - truth, 0);
        for (; error != 0 && !(LogAt(error) < double.PositiveInfinity); halvings++)
            error /= 2;

        // Each doubling of the error adds a fixed multiple of what the one before it added: 1 for a power, 2 for an exponential.
        log = LogAt(error);
        double rise = log - LogAt(error / 2), ratio = rise / (LogAt(error / 2) - LogAt(error / 4));
        if (halvings == 0 || !(log > 100))
            return double.NaN;
        for (int i = 0; i < halvings; i++)
            log += rise *= ratio;
        return log;
    }
}
