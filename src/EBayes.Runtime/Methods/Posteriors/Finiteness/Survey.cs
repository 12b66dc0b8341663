using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Finiteness;

/// <summary>The posterior along rays toward every boundary. It is evaluated once for a sample, and serves every expectation.</summary>
/// <remarks>
/// Each axis has a ray each way from the centre. With several unknowns a marginal can diverge while all of those fall, so each axis
/// also has a ray each way along the ridge, on which the other unknowns are integrated out, and branches from each point of that.
/// </remarks>
internal sealed class Survey
{
    private const int Steps = Line.MostAtOnce;
    private readonly PosteriorDensity density;
    private readonly Slice slice;
    private readonly Line across = new();
    private readonly int dimensions;
    private readonly Bump[] centre, ridge;
    private readonly double[] coordinates;
    private readonly double[][] values, logs;
    private readonly bool[] evaluated;
    private readonly Ray[] rays;
    private int rayCount;

    public Survey(PosteriorDensity density)
    {
        (this.density, dimensions) = (density, density.Axes.Length);
        slice = new(density) { IsConfined = true };
        (centre, ridge) = (new Bump[dimensions], new Bump[dimensions]);
        rays = new Ray[2 * dimensions * (dimensions == 1 ? 1 : 2 + 2 * Steps * (dimensions - 1))];
        Probes = new Probe[rays.Length * Steps];
        coordinates = new double[Probes.Length * dimensions];
        evaluated = new bool[density.Estimands.Length];
        (values, logs) = (new double[evaluated.Length][], new double[evaluated.Length][]);
    }

    public ReadOnlySpan<Ray> Rays => rays.AsSpan(0, rayCount);

    /// <summary>The points of all rays. Their densities leave out the gamma prior of an open axis, so that any can be tried.</summary>
    public Probe[] Probes { get; }

    public double Coordinate(int probe, int axis) => coordinates[probe * dimensions + axis];

    /// <summary>The log posterior at a probe, under the present prior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogDensity(int probe)
    {
        ref readonly Probe at = ref Probes[probe];
        return at.LogDensity + PosteriorDensity.GammaTerm(density.Gamma.Shape, density.Gamma.Rate, at.LogOpen, at.Open);
    }

    /// <summary>ln of the size of a moment's function at a probe; 0 for the posterior itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogFactor(in Integrand integrand, int probe)
    {
        if (integrand.Estimand is not { } estimand)
            return 0;
        (Moment moment, double log) = (integrand.Moment, LogTarget(estimand, probe));
        return MomentTerms.Exponent(moment, values[estimand.Index][probe], log)
            + (moment.Logs == 0 ? 0 : moment.Logs * Math.Log(1 + Math.Abs(log)));
    }

    /// <summary>ln of the size of a target at a probe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogTarget(Estimand estimand, int probe)
    {
        if (!evaluated[estimand.Index])
            Evaluate(estimand);
        return logs[estimand.Index][probe];
    }

    public double Height(in Integrand integrand, int probe) => LogDensity(probe) + LogFactor(integrand, probe);

    public void Take()
    {
        rayCount = 0;
        Array.Clear(evaluated);
        for (int axis = 0; axis < dimensions; axis++)
            (centre[axis], slice.Point[axis]) = (density.Axes[axis].Start, density.Axes[axis].Start.Centre);
        if (dimensions > 1)
            Climb(centre, -1, 2);
        for (int axis = 0; axis < dimensions; axis++)
        {
            Cast(RayKind.Central, axis, -1, centre[axis]);
            Cast(RayKind.Central, axis, 1, centre[axis]);
        }

        for (int axis = 0; axis < dimensions && dimensions > 1; axis++)
        {
            FollowRidge(axis, -1);
            FollowRidge(axis, 1);
        }
    }

    private void Evaluate(Estimand estimand)
    {
        int index = estimand.Index;
        (double[] value, double[] log) = (values[index] ??= new double[Probes.Length], logs[index] ??= new double[Probes.Length]);
        for (int r = 0; r < rayCount; r++)
        {
            for (int i = rays[r].Start; i < rays[r].End; i++)
                (value[i], log[i]) =
                    estimand.ValueAndLog(density.At(Integrand.WorkingOf(estimand), coordinates.AsSpan(i * dimensions, dimensions)));
        }

        evaluated[index] = true;
    }

    /// <summary>
    /// Moves all axes but one to their peaks, and returns ln of the volume there; NaN if a peak is out of reach or unresolved.
    /// </summary>
    private double Climb(Bump[] bumps, int fixedAxis, int sweeps)
    {
        double logVolume = 0;
        for (int step = 0; step < sweeps * dimensions; step++)
        {
            int axis = slice.Axis = step % dimensions;
            logVolume = axis == 0 ? 0 : logVolume;
            if (axis == fixedAxis)
                continue;
            Bump found = bumps[axis].Locate(slice, out bool settled);
            (Bounds reach, double unit) = (density.Axes[axis].Reach, density.Axes[axis].Bounds.IsLine ? 0 : 1);
            settled &= found.Centre > reach.Lower + 1 && found.Centre < reach.Upper - 1
                && found.Scale > 1e-12 * (unit + Math.Abs(found.Centre));
            if (settled)
                (bumps[axis], slice.Point[axis]) = (found, found.Centre);
            logVolume += !settled ? double.NaN : step >= (sweeps - 1) * dimensions && fixedAxis >= 0 ? LogWidth(found) : 0;
        }

        return logVolume;
    }

    /// <summary>ln of the integral along the slice over its height at the peak.</summary>
    private double LogWidth(Bump peak)
    {
        across.Build(slice, peak, new(Step: 0.75, Depth: 12, Tolerance: 0.01, MostNodes: 64));
        return across.LogIntegral - density.At(Integrand.Density, slice.Point);
    }

    private void FollowRidge(int axis, int direction)
    {
        Span<double> stops = stackalloc double[Steps];
        PlaceStops(axis, direction, centre[axis], stops);
        for (int i = 0; i < dimensions; i++)
            (ridge[i], slice.Point[i]) = (centre[i], centre[i].Centre);
        int ray = rayCount++, count = 0;
        bool lost = false;
        foreach (double coordinate in stops)
        {
            slice.Point[axis] = coordinate;
            double logVolume = lost ? double.NaN : Climb(ridge, axis, dimensions == 2 ? 1 : 6);
            lost = double.IsNaN(logVolume);
            if (!lost)
            {
                Record(ray * Steps + count, axis, centre[axis], [coordinate], logVolume);
                lost = count >= 2 && IsArtefact(ray * Steps + count);
                count += lost ? 0 : 1;
            }

            // Without a peak there is no telling how wide a location's distribution is, and a ray along it could end too soon.
            for (int other = 0; other < dimensions; other++)
            {
                if (other == axis || (lost && density.Axes[other].Bounds.IsLine))
                    continue;
                int origin = lost ? -1 : ray * Steps + count - 1;
                Cast(RayKind.Branch, other, -1, ridge[other], origin);
                Cast(RayKind.Branch, other, 1, ridge[other], origin);
            }
        }

        rays[ray] = new(RayKind.Ridge, axis, ray * Steps, ray * Steps + count);
    }

    /// <summary>
    /// On a ridge a formula's huge terms cancel. Beyond e^30 a parameter absorbs what is added to it, and the remainder is wrong,
    /// so a ridge that has been falling and turns upward only there is not believed.
    /// </summary>
    private bool IsArtefact(int probe)
    {
        bool extreme = false;
        for (int axis = 0; axis < dimensions; axis++)
            extreme |= !density.Axes[axis].Bounds.IsLine && Math.Abs(slice.Point[axis] - centre[axis].Centre) > 30;
        (double here, double last, double earlier) = (Probes[probe].LogDensity, Probes[probe - 1].LogDensity, Probes[probe - 2].LogDensity);
        return extreme && here > last + 1 && last < earlier - 1;
    }

    private void Cast(RayKind kind, int axis, int direction, Bump from, int origin = -1)
    {
        Span<double> stops = stackalloc double[Steps];
        PlaceStops(axis, direction, from, stops);
        Record(rayCount * Steps, axis, from, stops, 0);
        rays[rayCount] = new(kind, axis, rayCount * Steps, (rayCount + 1) * Steps, origin);
        rayCount++;
    }

    /// <summary>Coordinates at distances that grow geometrically from a few widths of a peak to the end of the axis's reach.</summary>
    private void PlaceStops(int axis, int direction, Bump from, Span<double> stops)
    {
        Bounds reach = density.Axes[axis].Reach;
        double far = reach.IsLine ? 1e15 * from.Scale : 0.999 * Math.Abs((direction < 0 ? reach.Lower : reach.Upper) - from.Centre);
        double distance = reach.IsLine ? 4 * from.Scale : Math.Clamp(4 * from.Scale, far / 1000, far / 32);
        double ratio = Math.Pow(far / distance, 1.0 / (Steps - 1));
        for (int i = 0; i < Steps; i++, distance *= ratio)
            stops[i] = from.Centre + direction * distance;
    }

    private void Record(int start, int axis, Bump from, ReadOnlySpan<double> stops, double logVolume)
    {
        Span<double> found = stackalloc double[stops.Length];
        ((double, double) gamma, density.Gamma) = (density.Gamma, (0, 0));
        density.Along(Integrand.Density, slice.Point, axis, stops, found);
        density.Gamma = gamma;
        for (int i = 0; i < stops.Length; i++)
        {
            Span<double> point = coordinates.AsSpan((start + i) * dimensions, dimensions);
            slice.Point.CopyTo(point);
            point[axis] = stops[i];
            double logOpen = density.OpenAxis < 0 ? 0 : density.Axes[density.OpenAxis].LogValue(point[density.OpenAxis]);

            // A location's tails are powers, so it is judged in the logarithm of the distance.
            double distance = Math.Abs(stops[i] - from.Centre);
            double logDistance = density.Axes[axis].Bounds.IsLine ? Math.Log(distance) : 0;
            double position = density.Axes[axis].Bounds.IsLine ? logDistance - Math.Log(from.Scale) : distance;
            Probes[start + i] = new(position, found[i] + logVolume + logDistance, logOpen, Math.Exp(logOpen));
        }
    }
}
