using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Inference;

/// <summary>Warns of a gamma prior on a probability. It is cut off at 1, and is seldom what was meant.</summary>
internal static class PriorCautions
{
    public static IEnumerable<string> Warnings(Request request) =>
        from i in request.Methods.Any(method => method != Method.Mle) ? request.Unknowns : []
        let name = request.Model.Parameters[i].Name
        let isOpen = request.Methods.Any(MethodKinds.TakesHyperprior)
            && request.Hyperpriors.Any(each => each.On(i) is { } term && term.Open(term.Support).Power == 1)
        where request.Model.Domains[i] == Bounds.Of(Domain.UnitInterval) && (isOpen || IsGamma(request.Priors[i]))
        select $"{name} is a probability, so its gamma prior is cut off at 1. For a beta prior, write "
            + (isOpen ? "the hyperprior as in beta~1/uniform:1,4." : $"the prior as in {name}=beta:1,4.");

    /// <summary>With no rate it is a power, which is a beta there.</summary>
    private static bool IsGamma(Prior? given) =>
        given is { } prior && prior.Model.IsGamma(prior.Constants, out _, out double rate, out double power) && rate != 0 && power == 1;
}
