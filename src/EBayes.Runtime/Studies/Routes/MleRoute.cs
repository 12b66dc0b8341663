using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Studies.Designs;
using EBayes.Studies.Fitting;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Targets;

namespace EBayes.Studies.Routes;

/// <summary>The ML estimate of each target, with its Wald or log-Wald interval, for a sample in each lane.</summary>
internal sealed class MleRoute : Route
{
    public override string Name => "maximum likelihood in lanes";

    public override string Describe(Design design) => (SlopeForm.Find(design.Condition.Request, design.Condition.Plan) is null
        ? "Newton's method starts from the truth, with a replication in each vector lane."
        : "The log hazard is a straight line, so one equation in its slope is solved, with a replication in each vector lane.")
        + " A sample that does not reach a regular maximum there goes to a single fit.";

    public override int BlockSize(Design design, Part part) => 1024;

    public override LaneMethod<T> Create<T>(Design design, Part part, Batch<T> batch) => new InLanes<T>(part, batch);

    protected override bool Suits(Design design, Method method) => method == Method.Mle && FitsInLanes(design)
        && design.Condition.Request.ConfidenceInterval is null or Interval.Wald or Interval.LogWald
        && design.Condition is not { Generated: not null, Plan.Sight: Sight.Complete };

    private sealed class InLanes<T>(Part part, Batch<T> batch) : LaneMethod<T> where T : struct, IReal<T>
    {
        private readonly LaneSolver<T> solver = batch.Fit;
        private readonly TargetFunction[] targets = part.Request.BindTargets();
        private readonly Interval? interval = part.Request.ConfidenceInterval;
        private readonly double deviations = -Real.NormalQuantileFromLog<Scalar>(Math.Log((1 - part.Request.Level) / 2)).Value;
        private readonly int[] unknowns = part.Request.Unknowns;
        private readonly T[] jet = new T[part.Request.Model.Layout.Length(2)];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override T Estimate(Columns columns, int vector)
        {
            T solved = batch.Solve();
            for (int i = 0; i < targets.Length; i++)
            {
                T value = targets[i].Values<T>(solver.Parameters);
                (T lower, T upper) = interval is null ? (double.NaN, double.NaN) : Interval(targets[i], value, solved);
                columns.Set(part.Estimators[i], vector, value, lower, upper);

                // Only a single fit can say why there is no value, or warn that there is no interval.
                solved &= Lane.IsFinite(interval is null ? value : value + (upper - lower));
            }

            return solved;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private (T Lower, T Upper) Interval(TargetFunction target, T value, T solved)
        {
            bool free = interval == EBayes.Interval.LogWald && !target.Range.IsLine;
            if (!target.Target.IsParameter || (free && target.Range.HasUpper))
                return ByDeltaMethod(target, free, solved);
            T reach = deviations * T.Sqrt(Covariance(target.Target.Parameter, target.Target.Parameter));
            if (!free)
                return (value - reach, value + reach);
            T factor = T.Exp(reach / value);
            return (value / factor, value * factor);
        }

        private (T Lower, T Upper) ByDeltaMethod(TargetFunction target, bool free, T solved)
        {
            target.Jets<T>(solver.Parameters, free, solved, jet);
            T variance = 0;
            foreach (int i in unknowns)
            {
                foreach (int j in unknowns)
                    variance += jet[DerivativeLayout.First(i)] * Covariance(i, j) * jet[DerivativeLayout.First(j)];
            }

            T reach = deviations * T.Sqrt(variance);
            Bounds scale = free ? target.Range : Bounds.Line;
            return (scale.FromFree(jet[0] - reach), scale.FromFree(jet[0] + reach));
        }

        private T Covariance(int i, int j) => solver.Covariance[i * solver.Parameters.Length + j];
    }
}
