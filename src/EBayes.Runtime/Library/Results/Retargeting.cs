using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Results;

/// <summary>Makes the further requests that curves and reports need.</summary>
internal static class Retargeting
{
    /// <summary>The request for its unknown parameters and for these functions of them, in place of its own.</summary>
    public static Request WithFunctions(this Request request, IEnumerable<Target> functions) =>
        request with { Targets = [.. request.Targets.Where(target => target.IsParameter), .. functions] };

    /// <summary>The targets that mean the same under any distribution: all but its parameters, wherever those are taken.</summary>
    public static IEnumerable<Target> Functions(this Request request) =>
        request.Targets.Where(target => !target.IsParameter && target is not LocatedTarget { Inner.IsParameter: true });
}
