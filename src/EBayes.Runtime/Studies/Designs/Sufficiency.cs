using EBayes.Compiled;
using EBayes.Plans;
using EBayes.Studies.Conditions;

namespace EBayes.Studies.Designs;

/// <summary>The finding that, under some plan, every estimate depends on the sample only through r and T.</summary>
/// <param name="Form">The index of the one unknown's exponential form.</param>
/// <param name="Tail">The tail that has the form.</param>
/// <param name="IsGenuine">Whether the likelihood is the true one, so that m · T is a sum of r standard exponentials.</param>
/// <param name="GammaShape">r, where it is fixed and T is exactly Gamma(r, m).</param>
internal sealed record Sufficiency(int Form, Tail Tail, bool IsGenuine, int? GammaShape)
{
    /// <summary>It rests on the model and the plan alone, so adding an estimator never changes how samples are drawn.</summary>
    public static Sufficiency? Of(Condition condition)
    {
        if (condition.Plan.Sight.HasFlag(Sight.Intervals) || condition.Request.Model.Distribution.IsImproper
            || condition.Request.Unknowns is not [int unknown])
            return null;

        CountedPlan? counted = condition.Plan.Schedule as CountedPlan;
        IReadOnlyList<ExponentialForm> forms = condition.Request.Model.Forms;
        for (int i = 0; i < forms.Count; i++)
        {
            bool genuine = condition.Plan.Sight.NeedsOnly(forms[i].Tail);
            bool published = condition.Request.Model.IsAsPublished && forms[i].Tail == Tail.Cdf;
            if (forms[i].Parameter == unknown && (genuine || published) && TotalFitsADouble(condition, i))
                return new Sufficiency(i, forms[i].Tail, genuine, genuine ? counted?.Failures : null);
        }

        return null;
    }

    /// <summary>With a multiplier such as e^(−μ/σ), T can overflow although the sample is harmless.</summary>
    private static bool TotalFitsADouble(Condition condition, int form) =>
        condition.DrawsTruth
            ? !double.IsNaN(condition.Request.Model.Forms[form].Power)
            : Math.Abs(condition.LogMultiplier(form)) < 300;
}
