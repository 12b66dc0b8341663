using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Models;

/// <summary>The limit of the density at an edge of the support, where it is of one kind whatever the unknowns are.</summary>
/// <remarks>A formula may read 0 · ∞ on the edge itself, so a time just inside stands in for it.</remarks>
internal sealed class SupportEdges(Life life)
{
    /// <summary>The stand-in for 0, far below any scale that can be estimated.</summary>
    public const double NearZero = 1e-200;

    private bool? allowsZero, allowsOne;

    /// <summary>The time at which to take the density of a failure: its own, unless it lies on an edge with a limit above 0.</summary>
    public double StandIn(double time) =>
        time == 0 && life.Support.Lower == 0 && (allowsZero ??= IsFlat(NearZero, 1e-100)) ? NearZero
        : time == 1 && life.Support.Upper == 1 && (allowsOne ??= IsFlat(Math.BitDecrement(1), 1 - 1e-13)) ? Math.BitDecrement(1)
        : time;

    /// <summary>The stand-in for the lower edge, if the density has a finite limit above 0 there.</summary>
    public double? AtStart() => life.Support.Lower == 0
        ? IsFlat(NearZero, 1e-100) ? NearZero : null
        : IsFlat(AboveStart(0), AboveStart(2)) ? AboveStart(0) : null;

    /// <summary>Whether the density falls to 0 at the lower edge: as a power that no unknown changes, or faster than any power.</summary>
    public bool VanishesAtStart()
    {
        double[] last = Rises(AboveStart(0), AboveStart(1)), earlier = Rises(AboveStart(1), AboveStart(2));
        return Array.TrueForAll(last, rise => rise > 0.01 && Math.Abs(rise - last[0]) < 1e-6)
            || last.Zip(earlier).All(rises => double.IsFinite(rises.First) && rises.First > 1.2 * Math.Max(rises.Second, 1));
    }

    /// <summary>Times whose distances from the lower edge grow geometrically, from one whose powers do not underflow.</summary>
    private double AboveStart(int step) => life.Support.Lower is var edge && edge == 0
        ? 1e-30 * Math.Pow(1e10, step)
        : edge + Math.ScaleB(Math.BitIncrement(Math.Abs(edge)) - Math.Abs(edge), 5 * step);

    private bool IsFlat(double nearest, double near) => Array.TrueForAll(Rises(nearest, near), rise => Math.Abs(rise) < 1e-9);

    /// <summary>The rise of ln f from one time to another, for several values of the unknowns.</summary>
    private double[] Rises(double from, double to)
    {
        DistributionKernel<Scalar> kernel = life.Distribution.Kernel<Scalar>();
        Bounds[] bounds = [.. life.Distribution.Parameters.Select(parameter => parameter.Range)];
        return Array.ConvertAll([-0.61, 0.37, 0.83], free =>
        {
            Scalar[] trial = [.. life.Known.Select((value, i) => double.IsNaN(value) ? bounds[i].FromFree(free * (1 + i / 7.0)) : value)];
            return (kernel.LogDensity(to, trial) - kernel.LogDensity(from, trial)).Value;
        });
    }
}
