using EBayes.Arithmetic;

namespace EBayes.Compiled;

/// <summary>Finds what a loss's constants make of it, from the signs of its slope. Those outlast its values in rounding.</summary>
internal static class LossProbe
{
    /// <summary>Truths of several sizes, since a large constant makes a loss overflow or underflow at some of them.</summary>
    private static ReadOnlySpan<double> Truths => [0.45, 1.0625, 0.003, 2.1, 700];

    private static ReadOnlySpan<double> Steps => [1.001, 1.1, 3, 100];

    /// <summary>Whether the loss falls toward the truth from both sides, at some truth above 0, or else is balanced.</summary>
    public static bool IsLoss(LossKernel<Scalar> loss, ReadOnlySpan<double> constants)
    {
        foreach (double theta in Truths)
        {
            if (FallsToward(theta, loss, constants))
                return true;
        }

        return !double.IsNaN(Balanced(loss, constants.ToArray()).Anchor());
    }

    /// <summary>Whether the loss is also one at and below 0, where it must tell θ from −θ.</summary>
    public static bool IsLossOnRealLine(LossKernel<Scalar> loss, ReadOnlySpan<double> constants)
    {
        if (!double.IsFinite(loss.Loss(1e-30, 0, constants).Value))
            return false;
        foreach (double theta in Truths)
        {
            if (FallsToward(-theta, loss, constants) && Math.Abs(loss.Slope(theta, -theta, constants).Value) > 0)
                return true;
        }

        Balance balance = Balanced(loss, constants.ToArray());
        return balance.Anchor() is var anchor and not double.NaN && balance.Compromises(anchor, Math.Min(0, 1.1 * anchor) - 0.003);
    }

    private static Balance Balanced(LossKernel<Scalar> loss, double[] constants) =>
        new((d, theta) => loss.Loss(d, theta, constants).Value, (d, theta) => loss.Slope(d, theta, constants).Value);

    private static bool FallsToward(double theta, LossKernel<Scalar> loss, ReadOnlySpan<double> constants) =>
        RisesAway(theta, outward: true, loss, constants) && RisesAway(theta, outward: false, loss, constants);

    private static bool RisesAway(double theta, bool outward, LossKernel<Scalar> loss, ReadOnlySpan<double> constants)
    {
        foreach (double step in Steps)
        {
            double estimate = outward ? theta * step : theta / step;
            double rise = loss.Slope(estimate, theta, constants).Value * Math.Sign(estimate - theta);
            if (rise != 0)
                return rise > 0;
        }

        return false;
    }
}
