using EBayes.MaximumLikelihood;
using EBayes.Targets;

namespace EBayes.Requests;

/// <summary>The maximum likelihood estimate of each of a request's targets, toward which its balanced losses lean.</summary>
internal sealed class Anchors(Request request)
{
    private const string Missing = "a balanced loss needs the maximum likelihood estimate of the target, and this sample has none";

    private readonly TargetFunction[] targets = request.BindTargets();
    private readonly Estimator[] estimators = request.Estimators();
    private readonly double[] values = new double[request.Targets.Count];

    /// <summary>NaN if the sample has none.</summary>
    public double this[int target] => values[target];

    public void Load(MaximumLikelihoodFit fit)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = fit.Exists && targets[i].Value(fit.Parameters) is var value && double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>Gives the reason to each row that lacked its anchor.</summary>
    public void Review(Span<Outcome> outcomes)
    {
        for (int row = 0; row < estimators.Length; row++)
        {
            if (estimators[row].Loss?.IsBalanced == true && double.IsNaN(values[row / (estimators.Length / values.Length)]))
                outcomes[row] = Outcome.None(Missing) with { Lower = outcomes[row].Lower, Upper = outcomes[row].Upper };
        }
    }
}
