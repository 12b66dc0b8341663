using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Sampling;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Parts;

namespace EBayes.Studies;

/// <summary>
/// Finds the moments that an ML estimate lacks because it grows as a power of 1 / spread when the failures nearly coincide.
/// </summary>
/// <remarks>That has a chance like spread^(r − 1) for r failures, or spread^r where they must also be near a time limit.</remarks>
internal sealed class NearTies(PartAnalysis analysis, double[] truth)
{
    /// <summary>With more failures, near ties limit no moment that a study reports.</summary>
    private const int MostFailures = 20;

    /// <summary>A time limit allows any number of failures, but a number that is rarer than this is taken not to occur.</summary>
    private const double LeastChance = 1e-4;

    private readonly HazardScale<Scalar> scale = new(analysis.Part.Request.Distribution);

    /// <summary>Lowers the orders of the part's estimators to what near ties show.</summary>
    public void Limit(Plan plan, double[] orders)
    {
        truth.CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        if (plan is TimedPlan timed && FewestAtLimit(timed) is { } failures)
            Limit(new CountedPlan(plan.Word, plan.Units, failures, Tail.Survival), timed.Time, orders);
        else if (plan is CountedPlan counted)
            Limit(counted, null, orders);
    }

    /// <summary>The least number of failures, from 1, with which the test is likely enough to stop at its limit.</summary>
    private int? FewestAtLimit(TimedPlan plan)
    {
        double chance = -Scalar.ExpM1(-scale.Hazard(plan.Time)).Value;
        for (int failures = 1; failures <= Math.Min(MostFailures, plan.Most - 1); failures++)
        {
            if (MathNet.Numerics.Distributions.Binomial.PMF(chance, plan.Units, failures) >= LeastChance)
                return Math.Max(failures, plan.Fewest);
        }

        return null;
    }

    private void Limit(CountedPlan plan, double? stop, double[] orders)
    {
        if (plan.Failures > MostFailures)
            return;
        foreach ((int i, (double wide, double narrow)) in LogSizes(plan, stop, 1e-2).Zip(LogSizes(plan, stop, 1e-3)).Index())
        {
            double power = Math.Round(narrow - wide);
            ref double order = ref orders[analysis.Part.Estimators[i]];
            if (power >= 1 && Math.Abs(narrow - wide - power) < 0.02)
                order = Math.Min(order, (plan.Failures - (stop is null ? 1 : 0)) / power);
        }
    }

    private double[] LogSizes(CountedPlan plan, double? stop, double spread)
    {
        LifeData sample = new();
        double end = stop is { } limit ? scale.Hazard(limit).Value : 1;
        for (int i = 0; i < plan.Failures; i++)
        {
            double time = scale.Time(end * (1 - spread * (plan.Failures - i) / plan.Failures), plan.Side).Value;
            sample.Add(Observation.FailedAt(time));
            sample.Add(plan.Side == Tail.Survival
                ? Observation.RunningAt(stop ?? time, plan.RemovedAt(i))
                : Observation.FailedBefore(time, plan.RemovedAt(i)));
        }

        return [.. analysis.Run(sample, 0).Select(outcome => Math.Log10(Math.Abs(outcome.Value)))];
    }
}
