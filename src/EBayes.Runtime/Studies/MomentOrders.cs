using EBayes.Requests;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Parts;
using EBayes.Studies.Statistics;

namespace EBayes.Studies;

/// <summary>For each estimator, the order from which its error's moments are known to be infinite; ∞ where none is known to be.</summary>
internal static class MomentOrders
{
    public static double[] Of(Design design)
    {
        Request request = design.Condition.Request;
        double[] orders = [.. design.Estimators.Select(estimator => OfTruth(design, estimator))];
        Request withoutIntervals = request with { ConfidenceInterval = null, CredibleInterval = null };
        if (design.Condition.Truth.Count > 1 && Part.Of(withoutIntervals, method => method == Method.Mle) is { } mle)
            new NearTies(design.NewAnalysis(mle), Typical(design)).Limit(design.Condition.Plan, orders);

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
}
