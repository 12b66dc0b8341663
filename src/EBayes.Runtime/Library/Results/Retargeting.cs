using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Results;

/// <summary>Makes the further requests that curves and reports need.</summary>
internal static class Retargeting
{
    /// <summary>The request for its unknown parameters and for these functions of them, in place of its own.</summary>
    public static Request WithFunctions(this Request request, IEnumerable<Target> functions) =>
        request with { Targets = [.. request.Targets.Where(target => target.IsParameter), .. functions] };
}
