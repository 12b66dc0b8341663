using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Fitting;

/// <summary>The ML estimate of each target, with its Wald or log-Wald interval, for a sample in each lane.</summary>
internal sealed class MleLanes<T>(Part part, LaneSolver<T> solver) : LaneMethod<T> where T : struct, IReal<T>
{
    private readonly TargetFunction[] targets = [.. part.Request.Targets.Select(target => new TargetFunction(part.Request, target))];
    private readonly Interval? interval = part.Request.ConfidenceInterval;
    private readonly double deviations = -Real.NormalQuantileFromLog<Scalar>(Math.Log((1 - part.Request.Level) / 2)).Value;
    private readonly int[] unknowns = part.Request.Unknowns();
    private readonly double[] point = new double[solver.Parameters.Length];
    private readonly double[] jet = new double[new DerivativeLayout(solver.Parameters.Length).Length(2)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Estimate(long firstReplication, Columns columns, int vector)
    {
        T solved = solver.Solve();
        for (int i = 0; i < targets.Length; i++)
        {
            T value = targets[i].Values<T>(solver.Parameters);
            (T lower, T upper) = interval is null ? (double.NaN, double.NaN) : Interval(targets[i], value, solved);
            columns.Set(part.Estimators[i], vector, value, lower, upper);
            solved &= Lane.IsFinite(value);
        }

        return solved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (T Lower, T Upper) Interval(TargetFunction target, T value, T solved)
    {
        bool free = interval == EBayes.Interval.LogWald && !target.Range.IsLine;
        if (target.Target.Kind != TargetKind.Parameter || (free && target.Range.HasUpper))
            return ByDeltaMethod(target, free, solved);
        T reach = deviations * T.Sqrt(solver.Covariance[target.Target.Parameter * (point.Length + 1)]);
        if (!free)
            return (value - reach, value + reach);
        T factor = T.Exp(reach / value);
        return (value / factor, value * factor);
    }

    private (T Lower, T Upper) ByDeltaMethod(TargetFunction target, bool free, T solved)
    {
        (T lower, T upper) = (0, 0);
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!Lane.IsSet(solved, lane))
                continue;
            for (int i = 0; i < point.Length; i++)
                point[i] = Lane.Of(solver.Parameters[i], lane);
            if (free)
                target.FreeDerivatives(point, jet);
            else
                target.Derivatives(point, jet);

            double variance = 0;
            foreach (int i in unknowns)
            {
                foreach (int j in unknowns)
                    variance += jet[DerivativeLayout.First(i)] * Lane.Of(solver.Covariance[i * point.Length + j], lane) * jet[DerivativeLayout.First(j)];
            }

            Lane.At(ref lower, lane) = jet[0] - deviations * Math.Sqrt(variance);
            Lane.At(ref upper, lane) = jet[0] + deviations * Math.Sqrt(variance);
        }

        return free ? (target.Range.FromFree(lower), target.Range.FromFree(upper)) : (lower, upper);
    }
}
