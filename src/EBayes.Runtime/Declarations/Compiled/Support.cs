using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>Where a density lives: a domain, narrowed by the parameters that bound it.</summary>
/// <param name="Domain">The declared domain.</param>
/// <param name="Above">The index of the parameter that bounds it below, or −1.</param>
/// <param name="Below">The index of the parameter that bounds it above, or −1.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Support(Domain Domain, int Above = -1, int Below = -1)
{
    /// <summary>Whether it holds the counts 0, 1, 2 and so on, up to and including any bound.</summary>
    public bool IsCount { get; init; }

    internal bool IsBoundedBy(int parameter) => parameter == Above || parameter == Below;

    /// <summary>The lower end. A parameter that is NaN is unknown, and so sets none.</summary>
    /// <remarks>It is the last value at which S is 1, which for counts is −1.</remarks>
    internal double Lower(ReadOnlySpan<double> parameters) =>
        IsCount ? -1 : double.MaxNumber(Domain == Domain.Real ? double.NegativeInfinity : 0, Above < 0 ? double.NaN : parameters[Above]);

    /// <summary>The upper end, likewise.</summary>
    internal double Upper(ReadOnlySpan<double> parameters) =>
        double.MinNumber(Domain == Domain.UnitInterval ? 1 : double.PositiveInfinity, Below < 0 ? double.NaN : parameters[Below]);
}
