using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Models;

/// <summary>Lets a unit fail on an edge of the support where the density has a finite limit above 0, whatever the unknowns are.</summary>
/// <remarks>A formula may read 0 · ∞ on the edge itself, so a time just inside stands in for it.</remarks>
internal sealed class SupportEdges(Life life)
{
    /// <summary>The stand-in for 0, far below any scale that can be estimated.</summary>
    public const double NearZero = 1e-200;

    private bool? allowsZero, allowsOne;

    /// <summary>The time at which to take the density of a failure: its own, unless it lies on such an edge.</summary>
    public double StandIn(double time) =>
        time == 0 && life.Support.Lower == 0 && (allowsZero ??= IsFlat(NearZero, 1e-100)) ? NearZero
        : time == 1 && life.Support.Upper == 1 && (allowsOne ??= IsFlat(Math.BitDecrement(1), 1 - 1e-13)) ? Math.BitDecrement(1)
        : time;

    private bool IsFlat(double nearest, double near)
    {
        DistributionKernel<Scalar> kernel = life.Distribution.Kernel<Scalar>();
        Bounds[] bounds = [.. life.Distribution.Parameters.Select(parameter => Bounds.Of(parameter.Domain))];
        return Array.TrueForAll([-0.61, 0.37, 0.83], free =>
        {
            Scalar[] trial = [.. life.Known.Select((value, i) => double.IsNaN(value) ? bounds[i].FromFree(free * (1 + i / 7.0)) : value)];
            return Math.Abs((kernel.LogDensity(nearest, trial) - kernel.LogDensity(near, trial)).Value) < 1e-9;
        });
    }
}
