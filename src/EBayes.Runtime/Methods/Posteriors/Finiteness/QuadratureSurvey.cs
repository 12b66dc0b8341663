using EBayes.Compiled;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Finiteness;

/// <summary>The survey of one or two unknowns. It follows every ridge to the end, and integrates across it by quadrature.</summary>
internal sealed class QuadratureSurvey(PosteriorDensity density) : Survey(density, density.Axes.Length == 1 ? 2 : 8 * (1 + Steps))
{
    private readonly Bump[] centre = new Bump[density.Axes.Length], ridge = new Bump[density.Axes.Length];

    protected override void CastRays()
    {
        for (int axis = 0; axis < Dimensions; axis++)
            (centre[axis], Slice.Point[axis]) = (Density.Axes[axis].Start, Density.Axes[axis].Start.Centre);
        if (Dimensions > 1)
            Climb(centre, -1, 2);

        for (int axis = 0; axis < Dimensions; axis++)
        {
            Cast(RayKind.Central, axis, -1, centre[axis]);
            Cast(RayKind.Central, axis, 1, centre[axis]);
        }

        for (int axis = 0; axis < Dimensions && Dimensions > 1; axis++)
        {
            FollowRidge(axis, -1);
            FollowRidge(axis, 1);
        }
    }

    /// <summary>
    /// Moves all axes but one to their peaks, and returns ln of the volume there; NaN if a peak is out of reach or unresolved.
    /// </summary>
    private double Climb(Bump[] bumps, int fixedAxis, int sweeps)
    {
        double logVolume = 0;
        for (int step = 0; step < sweeps * Dimensions; step++)
        {
            int axis = Slice.Axis = step % Dimensions;
            logVolume = axis == 0 ? 0 : logVolume;
            if (axis == fixedAxis)
                continue;
            Bump found = bumps[axis].Locate(Slice, out bool settled);
            (Bounds reach, double unit) = (Density.Axes[axis].Reach, Density.Axes[axis].Bounds.IsLine ? 0 : 1);
            settled &= found.Centre > reach.Lower + 1 && found.Centre < reach.Upper - 1
                && found.Scale > 1e-12 * (unit + Math.Abs(found.Centre));
            if (settled)
                (bumps[axis], Slice.Point[axis]) = (found, found.Centre);
            logVolume += !settled ? double.NaN : step >= (sweeps - 1) * Dimensions && fixedAxis >= 0 ? LogWidth(found) : 0;
        }

        return logVolume;
    }

    private void FollowRidge(int axis, int direction)
    {
        Span<double> stops = stackalloc double[Steps];
        PlaceStops(axis, direction, centre[axis], FarWidths, stops);
        for (int i = 0; i < Dimensions; i++)
            (ridge[i], Slice.Point[i]) = (centre[i], centre[i].Centre);
        int ray = Reserve(), count = 0;
        bool lost = false;
        foreach (double coordinate in stops)
        {
            Slice.Point[axis] = coordinate;
            double logVolume = lost ? double.NaN : Climb(ridge, axis, 1);
            lost = double.IsNaN(logVolume);
            if (!lost)
            {
                Record(ray * Steps + count, axis, centre[axis], [coordinate], logVolume);
                lost = count >= 2 && IsArtefact(ray * Steps + count, centre);
                count += lost ? 0 : 1;
            }

            // Without a peak there is no telling how wide a location's distribution is, and a ray along it could end too soon.
            for (int other = 0; other < Dimensions; other++)
            {
                if (other == axis || (lost && Density.Axes[other].Bounds.IsLine))
                    continue;
                int origin = lost ? -1 : ray * Steps + count - 1;
                Cast(RayKind.Branch, other, -1, ridge[other], origin);
                Cast(RayKind.Branch, other, 1, ridge[other], origin);
            }
        }

        this[ray] = new(RayKind.Ridge, axis, ray * Steps, ray * Steps + count);
    }
}
