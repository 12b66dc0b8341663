using EBayes.Plans;
using EBayes.Requests;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Statistics;

/// <summary>
/// Finds the order from which each estimator's moments are infinite, from how fast it grows toward the ends of T's range.
/// </summary>
/// <remarks>
/// T has a density like T^(r − 1) near 0 and like e^(−m·T) far out. So an estimate like T^−s has moments below the order r / s, and one
/// like e^(c·T) below m / c. A sample average would hide this: it is always finite.
/// </remarks>
internal static class FiniteMoments
{
    private static readonly double[] StepsDown = [0, -1, -2, -3, -4, -8, -16, -32, -48, -64];
    private static readonly double[] StepsUp = [0, 1, 2, 3, 4, 6, 8, 10, 12, 14];

    /// <summary>Lowers the orders of the part's estimators to what its statistic shows.</summary>
    public static void Limit(PartAnalysis analysis, Plan plan, double logMultiplier, double[] orders)
    {
        // A test with a time limit has a small total only if it sees all the failures that it can, and a large one only past the limit.
        (int most, int fewest) = plan is CountedPlan counted
            ? (counted.Failures, counted.Failures)
            : (((TimedPlan)plan).Most, ((TimedPlan)plan).Fewest);
        double[][] down = Probe(analysis, most, logMultiplier, StepsDown);
        double[][] up = fewest > 0 ? Probe(analysis, fewest, logMultiplier, StepsUp) : [];
        for (int i = 0; i < analysis.Part.Estimators.Length; i++)
        {
            double order = OrderNearZero(most, Valid(down, i, StepsDown));
            order = Math.Min(order, OrderFarOut(fewest, Valid(up, i, StepsUp)));
            orders[analysis.Part.Estimators[i]] = Math.Min(orders[analysis.Part.Estimators[i]], Math.Round(order, 6));
        }
    }

    private static double[][] Probe(PartAnalysis analysis, int failures, double logMultiplier, double[] steps) =>
    [
        .. steps.Select(step => analysis.Run(failures, Math.Log(failures) - logMultiplier + step)
            .Select((Outcome outcome) => Math.Log(Math.Abs(outcome.Value))).ToArray()),
    ];

    private static (double Step, double Log)[] Valid(double[][] logs, int estimator, double[] steps) =>
        [.. logs.Select((row, i) => (steps[i], Log: row[estimator])).TakeWhile(probe => double.IsFinite(probe.Log))];

    private static double OrderNearZero(int failures, (double Step, double Log)[] probes)
    {
        if (probes is not [.., var before, var last, var edge])
            return double.PositiveInfinity;
        double power = (edge.Log - last.Log) / (last.Step - edge.Step);
        double earlier = (last.Log - before.Log) / (before.Step - last.Step);
        if (power > 20 && power > 2 * earlier)
            return 0;

        // Growth like ln T shows as a small power, and a power that has not settled proves nothing.
        return power > 0.05 && Math.Abs(power - earlier) < 0.01 * power ? failures / power : double.PositiveInfinity;
    }

    private static double OrderFarOut(int failures, (double Step, double Log)[] probes) =>
        probes is [.., var before, var last, var edge] && edge.Log - last.Log > Math.Max(30, 2 * (last.Log - before.Log))
            ? failures * (Math.Exp(edge.Step) - Math.Exp(last.Step)) / (edge.Log - last.Log)
            : double.PositiveInfinity;
}
