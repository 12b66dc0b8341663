namespace EBayes.Functions;

/// <summary>L = ln P(a, x) or ln Q(a, x), with all that its derivatives need. Jets run in the shape a.</summary>
/// <param name="IsUpper">Whether the tail is Q.</param>
/// <param name="Log">L.</param>
/// <param name="Slope">x · ∂L/∂x.</param>
/// <param name="Bend">x · ∂u/∂x, where u = ln |∂L/∂x|; to first order in a.</param>
/// <param name="Twist">x² · ∂²u/∂x².</param>
internal readonly record struct GammaTail(bool IsUpper, ShapeJet Log, ShapeJet Slope, ShapeJet Bend, double Twist)
{
    /// <summary>Completes a tail from |∂L/∂x| = density / tail.</summary>
    public static GammaTail FromSlope(double a, double x, bool isUpper, ShapeJet log, ShapeJet slope)
    {
        ShapeJet bend = new ShapeJet(a - 1 - x, 1) - slope;
        return new(isUpper, log, slope, bend, 1 - a - slope.Value * bend.Value);
    }

    public double Partial(double x, int da, int dx) => dx switch
    {
        0 => Log[da],
        _ when Slope.Value == 0 => 0,
        1 => Slope[da] / x,
        2 when da == 0 => Slope.Value / x * Bend.Value / x,
        2 => (Slope.First * Bend.Value + Slope.Value * Bend.First) / x / x,
        _ => Slope.Value / x * (Bend.Value * Bend.Value + Twist) / x / x,
    };
}
