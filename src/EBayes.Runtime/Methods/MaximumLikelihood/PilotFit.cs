using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>The fit to a thinned copy of a large sample, which leaves only the last few steps to be taken on the whole.</summary>
internal sealed class PilotFit(Request request)
{
    /// <summary>The rows from which a pilot pays. A thinned copy has fewer, so it needs none of its own.</summary>
    public const int LeastRows = 4 * RowsOfEachKind + 1;

    private const int RowsOfEachKind = 2048;
    private readonly LifeData thinned = new();
    private readonly Likelihood likelihood = request.CreateLikelihood();
    private readonly MaximumLikelihoodFit fit = new(request);

    public MaximumLikelihoodFit Run(ScreenedData sample)
    {
        sample.Thin(RowsOfEachKind, RowsOfEachKind, thinned);
        likelihood.Load(thinned);
        fit.Run(likelihood);
        return fit;
    }
}
