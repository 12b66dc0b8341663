using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Finiteness;

/// <summary>The probes of a survey at which an integrand has risen again on its way out, so that it may have another peak nearby.</summary>
internal sealed class FarProbes(PosteriorDensity density, Convergence convergence)
{
    private const int Most = 3;

    /// <summary>Beyond e^30 a parameter absorbs what is added to it, and a formula's rounding makes peaks of its own.</summary>
    private const double Trusted = 30;

    private readonly int[] probes = new int[Most];
    private readonly double[] heights = new double[Most];
    private readonly double[] point = new double[density.Axes.Length];
    private readonly Bump[] guess = new Bump[density.Axes.Length];

    /// <summary>Whether a point is one that needs no search.</summary>
    public interface IRegion
    {
        bool Contains(ReadOnlySpan<double> point);
    }

    /// <summary>How many the last search found.</summary>
    public int Count { get; private set; }

    /// <summary>The place of one, with a step on each axis by which to climb from it. It is valid until the next call.</summary>
    public ReadOnlySpan<Bump> this[int rank]
    {
        get
        {
            for (int axis = 0; axis < guess.Length; axis++)
            {
                (Bump start, double at) = (density.Axes[axis].Start, convergence.Survey().Coordinate(probes[rank], axis));
                double step = Math.Abs(at - start.Centre) / 16;
                guess[axis] = new(at, Math.Max(start.Scale, density.Axes[axis].Bounds.IsLine ? step : Math.Min(step, 0.25)));
            }

            return guess;
        }
    }

    /// <summary>Finds the highest few local maxima of the rays whose weight beside an integral would not underflow.</summary>
    public FarProbes Find(in Integrand integrand, double logIntegral, IRegion? known)
    {
        Count = 0;
        Survey survey = convergence.Survey();
        foreach (Ray ray in survey.Rays)
        {
            if (ray.End - ray.Start < 2)
                continue;
            double before = ray.Origin < 0 ? double.NaN : survey.Height(integrand, ray.Origin), here = survey.Height(integrand, ray.Start);
            for (int i = ray.Start; i < ray.End - 1; i++)
            {
                double next = survey.Height(integrand, i + 1);
                if (here > before && here >= next && !(here < logIntegral - 700) && double.IsFinite(here) && IsNew(survey, i, known))
                    Keep(i, here);
                (before, here) = (here, next);
            }
        }

        return this;
    }

    private bool IsNew(Survey survey, int probe, IRegion? known)
    {
        for (int axis = 0; axis < point.Length; axis++)
        {
            point[axis] = survey.Coordinate(probe, axis);
            if (!density.Axes[axis].Bounds.IsLine && Math.Abs(point[axis] - density.Axes[axis].Start.Centre) > Trusted)
                return false;
        }

        return known?.Contains(point) != true;
    }

    private void Keep(int probe, double height)
    {
        int lowest = 0;
        for (int i = 1; i < Count; i++)
            lowest = heights[i] < heights[lowest] ? i : lowest;
        int place = Count < Most ? Count++ : height > heights[lowest] ? lowest : -1;
        if (place >= 0)
            (probes[place], heights[place]) = (probe, height);
    }
}
