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
internal abstract class Survey
{
    protected const int Steps = Line.MostAtOnce;

    /// <summary>How many widths of a peak a ray on the real line may go.</summary>
    protected const double FarWidths = 1e15;

    private readonly Line across = new();
    private readonly double[] coordinates;
    private readonly (double, double)[] places;
    private readonly Ray[] rays;
    private double[][] values = [], logs = [];
    private bool[] evaluated = [];
    private int rayCount;

    protected Survey(PosteriorDensity density, int mostRays)
    {
        (Density, Dimensions, Slice) = (density, density.Axes.Length, new(density) { IsConfined = true });
        (rays, Probes) = (new Ray[mostRays], new Probe[mostRays * Steps]);
        (coordinates, places) = (new double[Probes.Length * Dimensions], new (double, double)[Probes.Length * density.OpenAxes.Length]);
    }

    public ReadOnlySpan<Ray> Rays => rays.AsSpan(0, rayCount);

    /// <summary>The points of all rays. Their densities leave out the open priors, so that any constants can be tried.</summary>
    public Probe[] Probes { get; }

    protected PosteriorDensity Density { get; }

    protected int Dimensions { get; }

    /// <summary>Holds the point through which the next probes are laid.</summary>
    protected Slice Slice { get; }

    /// <summary>How many more rays can be kept.</summary>
    protected int Room => rays.Length - rayCount;

    protected ref Ray this[int ray] => ref rays[ray];

    public double Coordinate(int probe, int axis) => coordinates[probe * Dimensions + axis];

    /// <summary>The log posterior at a probe, under the present prior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LogDensity(int probe)
    {
        (double log, int[] open) = (Probes[probe].LogDensity, Density.OpenAxes);
        for (int k = 0; k < open.Length; k++)
            log += Density.Axes[open[k]].Open!.Term(Density.Constants[Density.Axes[open[k]].Term], places[probe * open.Length + k]);
        return log;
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
        if (estimand.Index >= evaluated.Length || !evaluated[estimand.Index])
            Evaluate(estimand);
        return logs[estimand.Index][probe];
    }

    public double Height(in Integrand integrand, int probe) => LogDensity(probe) + LogFactor(integrand, probe);

    public void Take()
    {
        rayCount = 0;
        Array.Clear(evaluated);
        CastRays();
    }

    protected abstract void CastRays();

    /// <summary>The index of a new ray, whose probes begin at <see cref="Steps"/> times that.</summary>
    protected int Reserve() => rayCount++;

    /// <summary>Casts a straight ray through the slice's point.</summary>
    protected void Cast(
        RayKind kind, int axis, int direction, Bump from, int origin = -1, double widths = FarWidths, Restraint restraint = Restraint.None)
    {
        Span<double> stops = stackalloc double[Steps];
        PlaceStops(axis, direction, from, widths, stops);
        int ray = Reserve();
        Record(ray * Steps, axis, from, stops, 0);
        rays[ray] = new(kind, axis, ray * Steps, (ray + 1) * Steps, origin, restraint);
    }

    /// <summary>ln of the integral along the slice over its height at the peak.</summary>
    protected double LogWidth(Bump peak)
    {
        across.Build(Slice, peak, new(Step: 0.75, Depth: 12, Tolerance: 0.01, MostNodes: 64));
        return across.LogIntegral - Density.At(Integrand.Density, Slice.Point);
    }

    /// <summary>Coordinates at distances that grow geometrically from a few widths of a peak to the end of the axis's reach.</summary>
    protected void PlaceStops(int axis, int direction, Bump from, double widths, Span<double> stops)
    {
        Bounds reach = Density.Axes[axis].Reach;
        double far = reach.IsLine ? widths * from.Scale : 0.999 * Math.Abs((direction < 0 ? reach.Lower : reach.Upper) - from.Centre);
        double distance = reach.IsLine ? 4 * from.Scale : Math.Clamp(4 * from.Scale, far / 1000, far / 32);
        double ratio = Math.Pow(far / distance, 1.0 / (Steps - 1));
        for (int i = 0; i < Steps; i++, distance *= ratio)
            stops[i] = from.Centre + direction * distance;
    }

    protected void Record(int start, int axis, Bump from, ReadOnlySpan<double> stops, double logVolume)
    {
        Span<double> found = stackalloc double[stops.Length];
        (int[] open, Density.IsBare) = (Density.OpenAxes, true);
        Density.Along(Integrand.Density, Slice.Point, axis, stops, found);
        Density.IsBare = false;
        for (int i = 0; i < stops.Length; i++)
        {
            Span<double> point = coordinates.AsSpan((start + i) * Dimensions, Dimensions);
            Slice.Point.CopyTo(point);
            point[axis] = stops[i];
            for (int k = 0; k < open.Length; k++)
                places[(start + i) * open.Length + k] = Density.Axes[open[k]].Open!.Place(point[open[k]]);

            // A location's tails are powers, so it is judged in the logarithm of the distance.
            double distance = Math.Abs(stops[i] - from.Centre);
            double logDistance = Density.Axes[axis].Bounds.IsLine ? Math.Log(distance) : 0;
            double position = Density.Axes[axis].Bounds.IsLine ? logDistance - Math.Log(from.Scale) : distance;
            Probes[start + i] = new(position, found[i] + logVolume + logDistance);
        }
    }

    /// <summary>
    /// On a ridge a formula's huge terms cancel. Beyond e^30 a parameter absorbs what is added to it, and the remainder is wrong,
    /// so a ridge that has been falling and turns upward only there is not believed.
    /// </summary>
    protected bool IsArtefact(int probe, ReadOnlySpan<Bump> centre)
    {
        bool extreme = false;
        for (int axis = 0; axis < Dimensions; axis++)
            extreme |= !Density.Axes[axis].Bounds.IsLine && Math.Abs(Slice.Point[axis] - centre[axis].Centre) > 30;
        (double here, double last, double earlier) = (Probes[probe].LogDensity, Probes[probe - 1].LogDensity, Probes[probe - 2].LogDensity);
        return extreme && here > last + 1 && last < earlier - 1;
    }

    private void Evaluate(Estimand estimand)
    {
        int index = estimand.Index, size = Math.Max(index + 1, evaluated.Length);
        Array.Resize(ref evaluated, size);
        Array.Resize(ref values, size);
        Array.Resize(ref logs, size);
        (double[] value, double[] log) = (values[index] ??= new double[Probes.Length], logs[index] ??= new double[Probes.Length]);
        foreach (Ray ray in Rays)
        {
            for (int i = ray.Start; i < ray.End; i++)
            {
                ReadOnlySpan<double> point = coordinates.AsSpan(i * Dimensions, Dimensions);
                (value[i], log[i]) = estimand.ValueAndLog(estimand.Axis >= 0
                    ? estimand.WorkingOf(Density.Axes[estimand.Axis].Bounds.FromFree(point[estimand.Axis]))
                    : Density.At(Integrand.WorkingOf(estimand), point));
            }
        }

        evaluated[index] = true;
    }
}
