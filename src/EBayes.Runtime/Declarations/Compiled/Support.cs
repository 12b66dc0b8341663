using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>Where a density lives: a domain, narrowed by the parameters that bound it.</summary>
/// <param name="Domain">The declared domain.</param>
/// <param name="Above">The index of the parameter that bounds it below, or −1.</param>
/// <param name="Below">The index of the parameter that bounds it above, or −1.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Support(Domain Domain, int Above = -1, int Below = -1)
{
    internal bool IsBoundedBy(int parameter) => parameter == Above || parameter == Below;

    internal double Lower(ReadOnlySpan<double> parameters) =>
        Math.Max(Domain == Domain.Real ? double.NegativeInfinity : 0, Above < 0 ? double.NegativeInfinity : parameters[Above]);

    internal double Upper(ReadOnlySpan<double> parameters) =>
        Math.Min(Domain == Domain.UnitInterval ? 1 : double.PositiveInfinity, Below < 0 ? double.PositiveInfinity : parameters[Below]);
}
