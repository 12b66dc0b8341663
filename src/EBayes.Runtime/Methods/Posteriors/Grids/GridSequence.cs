using System.Runtime.InteropServices;
using EBayes.Compiled;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>
/// The grids of one posterior, by outer axis and refinement. Each is laid when first needed, and shared by all targets and losses.
/// </summary>
internal sealed class GridSequence
{
    private readonly Grid?[] grids;
    private readonly bool[] current;
    private readonly ProductRule?[] mixedFor, failedFor;
    private readonly Bump[] guesses;
    private readonly List<Bump> seeds = [];
    private readonly FarProbes farProbes;
    private Grid? tilted;
    private bool isUnimodal;

    public GridSequence(PosteriorDensity density, Convergence convergence)
    {
        (Density, Convergence, farProbes) = (density, convergence, new(density, convergence));
        Precision = density.Axes.Length == 1 ? Precision.OneUnknown : Precision.TwoUnknowns;
        grids = new Grid[density.Axes.Length * Precision.Refinements];
        (current, mixedFor, failedFor) = (new bool[grids.Length], new ProductRule[grids.Length], new ProductRule[grids.Length]);
        guesses = new Bump[density.Axes.Length];
    }

    public PosteriorDensity Density { get; }

    public Convergence Convergence { get; }

    public Precision Precision { get; }

    public int Count => grids.Length;

    /// <summary>Counts the samples, so that what was found for an earlier one is known to be stale.</summary>
    public int Sample { get; private set; }

    public static int Slot(int outerAxis, int refinement) => outerAxis * Precision.Refinements + refinement;

    public void Clear()
    {
        (Sample, isUnimodal) = (Sample + 1, false);
        Array.Clear(current);
        Array.Clear(failedFor);
        for (int axis = 0; axis < guesses.Length; axis++)
            guesses[axis] = Density.Axes[axis].Start;
    }

    /// <summary>A grid for the present prior: an old one reweighted if that is accurate, unless a fresh one is demanded.</summary>
    public Grid Get(int slot, bool fresh = false)
    {
        Grid grid = grids[slot] ??= new(Density, Precision);
        if (current[slot] && grid.WeightedFor != Density.Constants)
            grid.Tilt(Density.Constants);
        if (current[slot] && (grid.BuiltFor == Density.Constants || (grid.IsAccurate && !fresh)))
            return grid;

        Lay(grid, Integrand.Density, slot);
        current[slot] = true;
        for (int axis = 0; axis < guesses.Length && grid.IsAccurate; axis++)
            guesses[axis] = grid.Lattice.Peak(axis);
        return grid;
    }

    /// <summary>A grid that is already laid for this sample, under whichever prior; null if there is none.</summary>
    public Grid? Laid(int slot) => current[slot] && !grids[slot]!.WeightedFor.IsMixed ? grids[slot] : null;

    /// <summary>A grid weighted as the mixture over a hyperprior; null if its nodes do not serve all of the range.</summary>
    public Grid? Mixture(int slot, ProductRule rule)
    {
        if (failedFor[slot] == rule)
            return null;
        if (current[slot] && mixedFor[slot] == rule && grids[slot]!.WeightedFor.IsMixed)
            return grids[slot];
        Density.Constants = rule.Centre;
        Grid grid = Get(slot);
        bool served = grid.Mix(rule);
        (served ? mixedFor : failedFor)[slot] = rule;
        return served ? grid : null;
    }

    /// <summary>
    /// ln ∫ θ^Power · e^(Rate · θ) · posterior, on nodes of its own, for a moment whose mass lies away from the posterior's.
    /// </summary>
    public double LogIntegral(int slot, Estimand estimand, Moment moment)
    {
        Lay(tilted ??= new(Density, Precision), new(estimand, moment), slot);

        // Only a power can be continued beyond an axis's reach. An exponential that still climbs there leaves a false peak.
        for (int axis = 0; axis < Density.Axes.Length && moment.Rate != 0 && tilted.IsAccurate; axis++)
        {
            (Bounds reach, double peak) = (Density.Axes[axis].Reach, tilted.Lattice.Peak(axis).Centre);
            if (!reach.Contains(peak - 1) || !reach.Contains(peak + 1))
                return double.NaN;
        }

        return tilted.IsAccurate ? tilted.LogIntegral : double.NaN;
    }

    /// <summary>Whether a grid holds all of a moment's integral, of which it has found this much.</summary>
    public bool Covers(Grid grid, in Integrand integrand, double logIntegral) =>
        Reaches(grid, integrand, logIntegral) && !HasFarPeak(grid, integrand, logIntegral);

    /// <summary>Whether a moment's integrand has a peak beyond a grid that counts beside what the grid has found.</summary>
    public bool HasFarPeak(Grid grid, in Integrand integrand, double logIntegral)
    {
        if (!integrand.IsSignless || farProbes.Find(integrand, logIntegral, grid.Lattice).Count == 0)
            return false;
        Lay(tilted ??= new(Density, Precision), integrand, Slot(grid.Lattice.OuterAxis, 0));
        return tilted.Lattice.HasSeveralPeaks && tilted.LogIntegral > logIntegral + (tilted.IsAccurate ? grid.Tolerance : 0.01);
    }

    /// <summary>Whether a grid reaches every place where the survey saw an integrand count beside its integral.</summary>
    private bool Reaches(Grid grid, in Integrand integrand, double logIntegral)
    {
        Resolution needed = Convergence.Cover(Precision.Outer(0), integrand, grid.Lattice.OuterAxis, logIntegral);
        ReadOnlySpan<double> points = grid.Lattice.Outer.Points;
        return points.IsEmpty || (needed.CoverFrom >= points[0] && needed.CoverTo <= points[^1]);
    }

    /// <summary>Lays a grid about the nearest peak, and again if there may be other peaks, or mass beyond its ends.</summary>
    private void Lay(Grid grid, in Integrand integrand, int slot)
    {
        (int axis, int refinement) = Math.DivRem(slot, Precision.Refinements);
        (Resolution outer, Resolution inner) = (Precision.Outer(refinement), Precision.Inner(refinement));
        grid.Build(integrand, axis, outer, inner, guesses, []);

        seeds.Clear();
        if (!isUnimodal)
            Density.AddSuspectedModes(seeds);
        farProbes.Find(integrand, grid.LogIntegral, grid.Lattice);
        for (int rank = 0; rank < farProbes.Count; rank++)
            seeds.AddRange(farProbes[rank]);
        if (seeds.Count > 0)
            grid.Build(integrand, axis, outer, inner, guesses, CollectionsMarshal.AsSpan(seeds));

        // What holds under some constants of an open prior need not under others.
        isUnimodal |= integrand.Estimand is null && Density.OpenAxes.Length == 0 && grid.IsAccurate && !grid.Lattice.HasSeveralPeaks;
        if (!Reaches(grid, integrand, grid.LogIntegral))
        {
            Resolution wider = Convergence.Cover(outer, integrand, axis, grid.LogIntegral);
            grid.Build(integrand, axis, wider, inner, guesses, CollectionsMarshal.AsSpan(seeds));
        }
    }
}
