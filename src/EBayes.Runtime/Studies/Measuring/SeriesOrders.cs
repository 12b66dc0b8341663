using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Studies.Measuring;

/// <summary>
/// The order from which a series' moments are known to be infinite. It has a mean above 1, and a Monte Carlo error above 2.
/// </summary>
/// <param name="losses">The request's losses.</param>
/// <param name="errorOrders">That order for each estimator's error.</param>
internal sealed class SeriesOrders(IReadOnlyList<Loss> losses, double[] errorOrders)
{
    public double Of(Series series) => series.Quantity switch
    {
        Quantity.SquaredError or Quantity.PairedSquaredError => errorOrders[series.Estimator] / 2,
        Quantity.PairedDifference => Math.Min(errorOrders[series.Estimator], errorOrders[series.Other]) / 2,
        Quantity.Loss => OfLoss(losses[series.Other], errorOrders[series.Estimator]),
        Quantity.Covered => double.PositiveInfinity,
        _ => errorOrders[series.Estimator],
    };

    /// <summary>
    /// The error's order over the power at which the loss grows. Under one that grows exponentially there is no mean at all.
    /// </summary>
    private static double OfLoss(Loss loss, double errorOrder)
    {
        if (double.IsPositiveInfinity(errorOrder))
            return errorOrder;
        LossKernel<Scalar> kernel = loss.Model.Kernel<Scalar>();
        double power = Math.Log10(kernel.Loss(1e21, 1, loss.Constants).Value / kernel.Loss(1e20, 1, loss.Constants).Value);
        return !double.IsFinite(power) ? 0 : power <= 0 ? double.PositiveInfinity : Math.Round(errorOrder / power, 6);
    }
}
