using EBayes.Compiled;
using EBayes.Plans;
using EBayes.Requests;

namespace EBayes.Studies.Fitting;

/// <summary>Tells where <see cref="SlopeSolver{T}"/> applies.</summary>
internal static class SlopeForm
{
    /// <summary>The index of a form whose parameter and slope parameter are the two unknowns, and which holds under the plan.</summary>
    public static int? Find(Request request, Plan plan)
    {
        foreach ((int index, ExponentialForm form) in request.Model.Forms.Index())
        {
            bool holds = form.Tail == plan.Side
                ? plan.Sight.NeedsOnly(form.Tail) && !plan.Sight.HasFlag(Sight.Sets)
                : plan.Schedule?.Sight == Sight.Complete;
            if (holds && request.Unknowns.SequenceEqual(new[] { form.Parameter, form.SlopeParameter }.Order()))
                return index;
        }

        return null;
    }
}
