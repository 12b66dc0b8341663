using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Parts;
using EBayes.Studies.Statistics;

namespace EBayes.Studies;

/// <summary>For each estimator, the order from which its error's moments are known to be infinite; ∞ where none is known to be.</summary>
internal static class MomentOrders
{
    /// <summary>With more failures, near ties limit no moment that a study reports.</summary>
    private const int MostTies = 20;

    public static double[] Of(Design design)
    {
        Request request = design.Condition.Request;
        double[] orders = [.. design.Estimators.Select(estimator => OfTruth(design, estimator))];
        Request withoutIntervals = request with { ConfidenceInterval = null, CredibleInterval = null };
        if (design.Condition is { Truth.Count: > 1, Plan: CountedPlan { Failures: <= MostTies } plan }
            && Part.Of(withoutIntervals, method => method == Method.Mle) is { } mle)
        {
            LimitByNearTies(design, plan, mle, orders);
        }

        Part? values = Part.Of(withoutIntervals, method => method != Method.Mcmc);
        if (design.Sufficiency is { IsGenuine: true } sufficiency && values is not null)
        {
            double logMultiplier = design.Condition.LogMultiplier(sufficiency.Form, Typical(design));
            FiniteMoments.Limit(design.NewAnalysis(values), design.Condition.Plan, logMultiplier, orders);
        }

        return orders;
    }

    /// <summary>The true parameters, with a drawn one at its median.</summary>
    private static double[] Typical(Design design)
    {
        double[] parameters = design.Condition.Parameters();
        foreach ((int i, int parameter) in design.Condition.Request.Unknowns().Index())
            parameters[parameter] = design.Priors[i]?.Quantile(0.5) ?? parameters[parameter];
        return parameters;
    }

    /// <summary>The error in a positive parameter is of the size of that parameter, so it has no moment that its prior lacks.</summary>
    private static double OfTruth(Design design, Estimator estimator)
    {
        int unknown = Array.IndexOf(design.Condition.Request.Unknowns(), estimator.Target.Parameter);
        return unknown < 0 ? double.PositiveInfinity : design.Priors[unknown]?.TailOrder ?? double.PositiveInfinity;
    }

    /// <summary>
    /// An ML shape grows as a power of 1 / spread when all r failures nearly coincide, which has a chance like spread^(r − 1).
    /// </summary>
    private static void LimitByNearTies(Design design, CountedPlan plan, Part mle, double[] orders)
    {
        PartAnalysis analysis = design.NewAnalysis(mle);
        HazardScale<Scalar> scale = new(mle.Request.Distribution);
        Typical(design).CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        double[] LogSizes(double spread)
        {
            LifeData sample = new();
            for (int i = 0; i < plan.Failures; i++)
            {
                double time = scale.Time(1 + spread * i / plan.Failures, plan.Side).Value;
                sample.Add(Observation.FailedAt(time));
                sample.Add(plan.Side == Tail.Survival
                    ? Observation.RunningAt(time, plan.RemovedAt(i)) : Observation.FailedBefore(time, plan.RemovedAt(i)));
            }

            return [.. analysis.Run(sample, 0).Select(outcome => Math.Log10(Math.Abs(outcome.Value)))];
        }

        foreach ((int i, (double wide, double narrow)) in LogSizes(1e-2).Zip(LogSizes(1e-3)).Index())
        {
            double power = Math.Round(narrow - wide);
            if (power >= 1 && Math.Abs(narrow - wide - power) < 0.02)
                orders[mle.Estimators[i]] = Math.Min(orders[mle.Estimators[i]], (plan.Failures - 1) / power);
        }
    }
}
