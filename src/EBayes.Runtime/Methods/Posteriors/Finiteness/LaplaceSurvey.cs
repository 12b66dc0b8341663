using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes.Posteriors.Finiteness;

/// <summary>The survey of three or more unknowns, at a bounded cost.</summary>
/// <remarks>
/// Ridges are traced by Newton's method, which no correlation hinders, and integrated across by Laplace's. An unknown whose prior is
/// light-tailed needs no ridge and no branch. The others get theirs while an allowance lasts, the most doubtful first.
/// </remarks>
internal sealed class LaplaceSurvey : Survey
{
    private const int MostSpareRays = 1200;

    /// <summary>Up to this many unknowns without a light prior, the widths across a ridge are also measured by quadrature.</summary>
    private const int MostMeasured = 8;

    /// <summary>A ray on the real line that ends within this many widths has met an edge of the support, not a tail.</summary>
    private const double LeastWidths = 16;

    private const double RidgeWidths = 65_536, SoaringDistance = 10;

    /// <summary>A ridge that has fallen this far, in logarithms, has shown how it falls.</summary>
    private const double DeepFall = 1e4;

    private readonly PosteriorCentre centre;
    private readonly CountedObjective objective;
    private readonly ModeFinder?[] finders;
    private readonly Restraint[] priors;
    private readonly int[] doubtful;
    private readonly Bump[] sections;
    private readonly double[] point, last, slopes;
    private Likelihood likelihood = null!;
    private MaximumLikelihoodFit fit = null!;
    private int followed;
    private bool hasAllBranches;

    public LaplaceSurvey(Request request, PosteriorDensity density)
        : this(request, density, Array.ConvertAll(density.Axes, axis => PriorTails.Of(axis.Prior)))
    {
    }

    private LaplaceSurvey(Request request, PosteriorDensity density, Restraint[] priors)
        : base(density, 2 * priors.Length + SpareRays(priors.Count(prior => prior != Restraint.Light)))
    {
        (this.priors, centre, point) = (priors, new(request), [.. request.Known]);
        (objective, finders) = (new(centre.Objective), new ModeFinder[Dimensions]);
        (sections, last, slopes) = (new Bump[Dimensions], new double[Dimensions], new double[Dimensions]);

        // Shapes and spreads stretch every other unknown's distribution, so their ridges matter most.
        doubtful =
        [
            .. from axis in Enumerable.Range(0, Dimensions)
               let bounds = density.Axes[axis].Bounds
               where priors[axis] != Restraint.Light
               orderby bounds is { HasLower: true, HasUpper: true }, bounds.IsLine, priors[axis]
               select axis,
        ];
    }

    /// <summary>Whether the search for a mode ran off along an unknown whose prior is improper.</summary>
    public bool RunsAway { get; private set; }

    /// <summary>How far the last survey looked, for a reader.</summary>
    public string Extent => Rays.IsEmpty
        ? "The posterior's tails were not examined, since no point with density was found to start from."
        : Invariant($"Whether the posterior is proper and each expectation finite was judged along each of the {Dimensions} unknowns with ")
            + "the others held, as far as the formulas can be computed"
            + (followed == 0 ? "." : Invariant($", and along {followed} of them with the others integrated out."))
            + (doubtful.Length == Dimensions ? "" : Invariant($" The priors of {Dimensions - doubtful.Length} have light tails."))
            + (followed == doubtful.Length && hasAllBranches
                ? " Other directions were not searched."
                : " The search was cut short to bound its cost, so a tail that only several unknowns together reach may have been missed.");

    private bool AreProper => !priors.Contains(Restraint.None);

    /// <summary>Whether the priors alone show a moment of an unknown to be finite.</summary>
    /// <remarks>Under proper priors a prior moment is the mean of the posterior ones, so they are finite if it is.</remarks>
    public bool Vouches(int axis, Moment moment) =>
        priors[axis] == Restraint.Light || (AreProper && PriorTails.HasMoment(Density.Axes[axis].Prior, moment));

    public void Load(Likelihood sample, MaximumLikelihoodFit maximum) => (likelihood, fit) = (sample, maximum);

    protected override void CastRays()
    {
        (followed, hasAllBranches, RunsAway) = (0, true, false);
        if (!centre.TryFind(likelihood, fit))
            return;

        centre.Free.CopyTo(Slice.Point, 0);
        for (int axis = 0; axis < Dimensions; axis++)
        {
            RunsAway |= centre.Status is ModeStatus.Flat or ModeStatus.Rising && priors[axis] == Restraint.None
                && (centre.Finder.Drift(axis, late: true) != 0 || centre.Finder.IsOnRidge(axis));
            CastBothWays(RayKind.Central, axis, centre.Sections[axis], -1);
        }

        objective.Left = Allowance.Hessians(likelihood);
        for (; followed < doubtful.Length && objective.Left > 0 && Room >= 2 && !RunsAway; followed++)
        {
            // Room is kept for the ridges that may follow.
            int reserved = 2 * Math.Min(doubtful.Length - followed, MostSpareRays / 8);
            FollowRidge(doubtful[followed], -1, reserved);
            FollowRidge(doubtful[followed], 1, reserved);
        }
    }

    private static int SpareRays(int doubtful) => (int)Math.Min(MostSpareRays, 2L * doubtful * (2 + 2 * Steps * (doubtful - 1)));

    private void CastBothWays(RayKind kind, int axis, Bump from, int origin)
    {
        bool isLine = Density.Axes[axis].Bounds.IsLine;
        for (int direction = -1; direction <= 1; direction += 2)
        {
            double widths = isLine ? ComputableWidths(axis, direction, from) : FarWidths;
            if (widths >= LeastWidths)
                Cast(kind, axis, direction, from, origin, widths, isLine ? priors[axis] : Restraint.None);
        }
    }

    /// <summary>About how far the density stays finite. A coefficient under a logarithmic link overflows within some hundreds.</summary>
    private double ComputableWidths(int axis, int direction, Bump from)
    {
        (double inside, double outside) = (1, FarWidths);
        for (int i = 0; i < 7 && inside < outside; i++)
        {
            double widths = i == 0 ? outside : Math.Sqrt(inside * outside);
            Slice.Point[axis] = from.Centre + direction * widths * from.Scale;
            (inside, outside) = double.IsFinite(Height()) ? (widths, outside) : (inside, widths);
        }

        Slice.Point[axis] = from.Centre;
        return inside;
    }

    private double Height() => Density.At(Integrand.Density, Slice.Point);

    private void FollowRidge(int axis, int direction, int reserved)
    {
        double variance = centre.Covariance[axis * (Dimensions + 1)];
        Bump from = new(centre.Free[axis], Math.Sqrt(variance));
        Span<double> stops = stackalloc double[Steps];
        PlaceStops(axis, direction, from, RidgeWidths, stops);
        for (int i = 0; i < Dimensions; i++)
            (last[i], slopes[i]) = (centre.Free[i], centre.Covariance[axis * Dimensions + i] / variance);

        int ray = Reserve(), start = ray * Steps, count = 0;
        while (count < Steps && Climb(axis, stops[count]) is { } logVolume)
        {
            Record(start + count, axis, from, stops.Slice(count, 1), logVolume);
            if (count >= 2 && IsArtefact(start + count, centre.Sections))
                break;

            Branch(axis, start + count++, reserved);
            if (count > 2 && Probes[start + count - 1].LogDensity < Probes[start].LogDensity - DeepFall)
                break;
        }

        // Proper priors give an improper posterior only where the likelihood is unbounded, as on ties, and the ridge then keeps rising.
        bool soars = count > 2 && Probes[start + count - 1] is { Position: > SoaringDistance } end
            && end.LogDensity > Math.Max(Probes[start].LogDensity, Probes[start + count - 2].LogDensity) + 1;
        Restraint restraint = soars || !AreProper ? Restraint.None : Restraint.Proper;
        this[ray] = new(RayKind.Ridge, axis, start, count > 2 ? start + count : start, Restraint: restraint);
    }

    /// <summary>Moves the slice's point to the mode with one coordinate held, and gives ln of the volume there, or null.</summary>
    private double? Climb(int axis, double stop)
    {
        double stride = stop - last[axis];
        double Guess(double share)
        {
            for (int i = 0; i < Dimensions; i++)
            {
                Slice.Point[i] = i == axis ? stop : last[i] + share * stride * slopes[i];
                point[Density.Axes[i].Parameter] = Density.Axes[i].Bounds.FromFree(Slice.Point[i]);
            }

            return IsWithinReach() && Height() is var height and > double.NegativeInfinity ? height : double.NegativeInfinity;
        }

        if (Guess(1) > Guess(0))
            Guess(1);
        ModeFinder finder = finders[axis] ??= FinderWithout(axis);
        if (finder.Maximise(objective, point) != ModeStatus.Found)
            return null;

        double logVolume = finder.LogDeterminant / 2;
        for (int i = 0; i < Dimensions; i++)
        {
            (Bounds bounds, double value) = (Density.Axes[i].Bounds, finder.Point[Density.Axes[i].Parameter]);
            Slice.Point[i] = i == axis ? stop : bounds.ToFree(value);
            (slopes[i], last[i]) = ((Slice.Point[i] - last[i]) / stride, Slice.Point[i]);
            logVolume -= i == axis ? 0 : Math.Log(bounds.Jacobian(value));
        }

        return IsWithinReach() && centre.TrySections(finder.Point, sections) ? logVolume + LogExcess(axis) : null;
    }

    /// <summary>How much wider the density is than its curvature says, in logarithms. Atop a cliff that has no bound.</summary>
    private double LogExcess(int axis)
    {
        double sum = 0;
        for (int i = 0; i < doubtful.Length && doubtful.Length <= MostMeasured; i++)
        {
            int other = Slice.Axis = doubtful[i];
            double log = other == axis ? 0 : LogWidth(sections[other]) - Math.Log(Math.Sqrt(2 * Math.PI) * sections[other].Scale);
            sum += double.IsFinite(log) ? log : 0;
        }

        return sum;
    }

    private ModeFinder FinderWithout(int axis) =>
        new([.. Density.Axes.Where((_, i) => i != axis).Select(other => other.Parameter)], centre.Objective.Bounds) { MostSteps = 40 };

    private bool IsWithinReach()
    {
        for (int i = 0; i < Dimensions; i++)
        {
            if (!Density.Axes[i].Reach.Contains(Slice.Point[i]))
                return false;
        }

        return true;
    }

    private void Branch(int axis, int origin, int reserved)
    {
        bool hasRoom = Room >= reserved + 2 * (doubtful.Length - 1);
        hasAllBranches &= hasRoom;
        foreach (int other in doubtful)
        {
            if (other != axis && hasRoom)
                CastBothWays(RayKind.Branch, other, sections[other], origin);
        }
    }

    private sealed class CountedObjective(Objective inner) : Objective
    {
        public int Left { get; set; }

        public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
        {
            Left--;
            inner.Evaluate(parameters, jet);
        }
    }
}
