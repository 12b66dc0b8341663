using EBayes.Arithmetic;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Studies.Fitting;
using EBayes.Studies.Statistics;

namespace EBayes.Studies;

/// <summary>For each estimator, the order from which its error's moments are known to be infinite; ∞ where none is known to be.</summary>
internal static class MomentOrders
{
    public static double[] Of(Design design)
    {
        Request request = design.Condition.Request;
        double[] orders = [.. design.Estimators.Select(estimator => Math.Min(OfTruth(design, estimator), OfSlope(design, estimator)))];
        Part? values = Part.Of(request with { ConfidenceInterval = null, CredibleInterval = null }, method => method != Method.Mcmc);
        if (design.Sufficiency is { IsGenuine: true } sufficiency && values is not null)
        {
            double[] typical = Typical(design);
            double logMultiplier = request.Distribution.Kernel<Scalar>().Form(sufficiency.Form).LogMultiplier(Lane.Vectors<Scalar>(typical.AsSpan())).Value;
            FiniteMoments.Limit(new PartAnalysis(values, design), design.Condition.Plan, logMultiplier, orders);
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

    /// <summary>An ML slope grows as 1 / spread when all r failures nearly coincide, which has a chance like spread^(r − 1).</summary>
    private static double OfSlope(Design design, Estimator estimator)
    {
        Request request = design.Condition.Request;
        if (estimator.Method != Method.Mle || design.Condition.Plan is not CountedPlan plan || SlopeForm.Find(request, plan) is not { } form
            || request.Distribution.Forms[form].SlopeParameter != estimator.Target.Parameter)
        {
            return double.PositiveInfinity;
        }

        double SizeAt(double slope)
        {
            Span<Scalar> solution = stackalloc Scalar[SlopeForm.SolutionLength];
            request.Distribution.Kernel<Scalar>().Form(form).SolveBoth(0, slope, Lane.Vectors<Scalar>(Typical(design).AsSpan()), solution);
            return Math.Abs(solution[1].Value);
        }

        double power = Math.Log10(SizeAt(1e21) / SizeAt(1e20));
        return power > 0.05 ? Math.Round((plan.Failures - 1) / power, 6) : double.PositiveInfinity;
    }
}
