using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.Approximations;

/// <summary>Looks for posterior modes that an expansion about the ML estimate would miss, at no cost where the priors allow none.</summary>
internal sealed class RivalModes(Request request)
{
    private readonly PosteriorObjective posterior = new(request, unconstrained: true);
    private ModeFinder? finder;

    /// <summary>The mask of lanes whose ML estimates call for a search.</summary>
    public T MayExist<T>(ReadOnlySpan<T> estimates) where T : struct, IReal<T> => posterior.Conflicts(estimates);

    /// <summary>Whether a mode that counts lies away from the fit's estimate.</summary>
    public bool Exist(Likelihood likelihood, MaximumLikelihoodFit fit) => fit.Exists && posterior.MayHaveSeveralModes(fit)
        && posterior.FindMode(likelihood, fit, finder ??= new(request.Unknowns, posterior.Bounds)) == ModeStatus.Found
        && posterior.HasSeveralModes;
}
