namespace EBayes.Quadrature;

/// <summary>How finely and how far a <see cref="Line"/> is laid.</summary>
/// <param name="Step">The first spacing tried, in widths of the peak.</param>
/// <param name="Depth">How far the log integrand must fall below its peak.</param>
/// <param name="Tolerance">The relative error allowed in the rule with twice the spacing.</param>
/// <param name="MostNodes">The size at which to stop refining.</param>
internal readonly record struct Resolution(double Step, double Depth, double Tolerance, int MostNodes)
{
    /// <summary>A point that the line must pass on its way down, however low the integrand is before it.</summary>
    public double CoverFrom { get; init; } = double.PositiveInfinity;

    /// <summary>A point that the line must pass on its way up.</summary>
    public double CoverTo { get; init; } = double.NegativeInfinity;
}
