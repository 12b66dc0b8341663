using EBayes.Data;
using EBayes.Fitting;

namespace EBayes.Nonparametric;

/// <summary>The product-limit estimate, for failures and units still running.</summary>
internal static class KaplanMeier
{
    public static SurvivalCurve Estimate(SortedSample sample)
    {
        (WeightedTimes failures, WeightedTimes running) = (sample.Data.Failures, sample.Data.RightCensored);
        var drops = new List<SurvivalDrop>(failures.Count + 1);
        (double atRisk, double survival) = (sample.Data.Units, 1);
        for (int i = 0, withdrawn = 0; i < failures.Count; i++)
        {
            // A unit withdrawn at the time of a failure was still at risk of it.
            double time = failures.Times[i];
            for (; withdrawn < running.Count && running.Times[withdrawn] < time; withdrawn++)
                atRisk -= running.Weights[withdrawn];
            drops.Add(new(time, time, survival, survival * ((atRisk - failures.Weights[i]) / atRisk)));
            (atRisk, survival) = (atRisk - failures.Weights[i], drops[^1].After);
        }

        if (survival > 0)
            drops.Add(new(running.Times[^1], double.PositiveInfinity, survival, 0));
        return new("Kaplan-Meier", drops);
    }
}
