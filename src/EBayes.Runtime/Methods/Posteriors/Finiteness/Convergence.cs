using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EBayes.Compiled;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Quadrature;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors.Finiteness;

/// <summary>
/// Judges from a survey whether an integrand keeps falling toward every boundary. Convergence near the mode proves nothing.
/// </summary>
internal sealed class Convergence(PosteriorDensity density, Survey? given = null)
{
    /// <summary>The relative rounding of a log integrand, with room for the sums behind it.</summary>
    private const double Noise = 1e-14;

    private readonly Survey survey = given ?? new QuadratureSurvey(density);
    private readonly List<Verdict> verdicts = [];
    private PriorConstants verdictsFor;
    private bool surveyed;

    /// <summary>Forgets the last sample.</summary>
    public void Clear()
    {
        surveyed = false;
        verdicts.Clear();
    }

    /// <summary>Takes the survey under the present prior, unless this sample has one.</summary>
    public Survey Survey()
    {
        if (!surveyed)
            survey.Take();
        surveyed = true;
        return survey;
    }

    /// <summary>Whether the posterior has a finite integral.</summary>
    public bool IsProper() => Converges(null, default);

    /// <summary>Whether a moment is finite, the posterior being proper.</summary>
    public bool IsFinite(Estimand estimand, Moment moment) =>
        estimand.Confines(moment) || (density.Reduce(estimand, moment) is var mean && Converges(mean.Estimand, mean.Moment));

    /// <summary>Widens a line's resolution to cover the probes at which an integrand still counts beside its integral.</summary>
    public Resolution Cover(Resolution resolution, in Integrand integrand, int axis, double logIntegral)
    {
        RayKind marginal = density.Axes.Length == 1 ? RayKind.Central : RayKind.Ridge;
        foreach (Ray ray in Survey().Rays)
        {
            for (int i = ray.Start; i < ray.End && ray.Kind == marginal && ray.Axis == axis; i++)
            {
                if (!(survey.Height(integrand, i) > logIntegral - 22))
                    continue;
                double at = survey.Coordinate(i, axis);
                resolution = resolution with { CoverFrom = Math.Min(resolution.CoverFrom, at), CoverTo = Math.Max(resolution.CoverTo, at) };
            }
        }

        return resolution;
    }

    private bool Converges(Estimand? estimand, Moment moment)
    {
        if (verdictsFor != density.Constants)
            verdicts.Clear();
        verdictsFor = density.Constants;
        int target = estimand?.Index ?? -1;
        foreach (ref readonly Verdict known in CollectionsMarshal.AsSpan(verdicts))
        {
            if (known.Moment.Power == moment.Power && known.Target == target && known.Moment == moment)
                return known.Converges;
        }

        bool converges = true;
        foreach (Ray ray in Survey().Rays)
        {
            if (estimand is not null || (ray.Kind != RayKind.Branch && ray.Restraint == Restraint.None))
                converges = converges && !Diverges(ray, estimand, moment);
        }

        verdicts.Add(new(target, moment, converges));
        return converges;
    }

    /// <summary>Reads the three farthest probes of a ray at which everything could be computed.</summary>
    private bool Diverges(Ray ray, Estimand? estimand, Moment moment)
    {
        Trend posterior = default, factor = default;
        bool overflowed = false, vanished = false;
        for (int i = ray.End - 1; i >= ray.Start && posterior.Count < 3; i--)
        {
            double log = survey.LogDensity(i), term = survey.LogFactor(new(estimand, moment), i);
            if (double.IsFinite(log) && double.IsPositiveInfinity(term))
            {
                // An exponent beyond any double outweighs the posterior, but an infinite working value may merely have overflowed.
                double working = survey.LogTarget(estimand!, i);
                if (double.IsFinite(working) ? posterior.Count == 0 && !vanished : IsInfiniteMean(estimand!, working, i))
                    return true;
                overflowed |= posterior.Count == 0;
            }
            else if (double.IsFinite(log + term))
            {
                posterior.Add(survey.Probes[i].Position, log);
                factor.Add(survey.Probes[i].Position, term);
            }
            else
            {
                vanished |= posterior.Count == 0 && !overflowed && double.IsNegativeInfinity(log + term);
            }
        }

        if (posterior.Count < 2 || (vanished && !overflowed))
            return false;

        // The height of a ridge comes from a coarse integral across it.
        double roughness = ray.Kind != RayKind.Ridge ? 0 : density.Axes.Length == 2 ? 2e-3 : 2e-2;
        double noise = (roughness + Noise * (Math.Abs(posterior.Last) + Math.Abs(factor.Last))) / posterior.Stride;
        double slope = posterior.Slope + factor.Slope, before = posterior.SlopeBefore + factor.SlopeBefore;

        // A prior that has not yet taken hold will do so further out. A light one outweighs any exponent below a square.
        if (ray.Restraint != Restraint.None && !(posterior.Slope < -roughness / posterior.Stride))
            return false;
        if (ray.Restraint == Restraint.Light && !Quickens(factor, 2 * Math.Exp(2 * posterior.Stride)))
            return false;

        // Far out on a ridge it may be the likelihood that has not, and the prior's own tail then says nothing about a mere power.
        if (ray is { Kind: RayKind.Branch, Restraint: Restraint.Proper } && !Quickens(factor, Math.Exp(posterior.Stride / 2)))
            return false;

        // Where the posterior itself still rises, a branch has left the reach before its peak, and says nothing.
        if (ray.Kind == RayKind.Branch && !(posterior.Slope < 0.05))
            return false;
        if (overflowed && factor.Slope > 0 && factor.Slope > 1.5 * factor.SlopeBefore && factor.SlopeBefore > 0 && !Steepens(posterior))
            return true;
        if (ray.Kind == RayKind.Branch)
            return slope > 0.1 + noise && slope >= before - 1e-4 * Math.Abs(before) - noise;
        if (moment is { Power: 0, Rate: 0 } && factor.Slope < 0.9 * factor.SlopeBefore && FallsSteadily(posterior, noise))
            return false;
        if (slope > -1e-11 - noise)
            return true;

        // A fall that flattens out is a power of the position, which must be steeper than −1.
        return slope > 0.9 * before
            && slope * posterior.Stride > -1.1 * Math.Log(posterior.Position / (posterior.Position - posterior.Stride));
    }

    /// <summary>A mean can be infinite in fact. It is itself found by quadrature, which is not trusted at extreme parameters.</summary>
    private bool IsInfiniteMean(Estimand estimand, double working, int probe)
    {
        for (int axis = 0; axis < density.Axes.Length; axis++)
        {
            if (!density.Axes[axis].Bounds.IsLine && Math.Abs(survey.Coordinate(probe, axis) - density.Axes[axis].Start.Centre) > 20)
                return false;
        }

        return estimand.Function.CanBeInfinite && working > 0;
    }

    /// <summary>A steady fall, however gentle, in the end outweighs a power of the position.</summary>
    private static bool FallsSteadily(in Trend posterior, double noise) =>
        posterior.Slope < -1e-11 - noise && posterior.Slope < 0.99 * posterior.SlopeBefore;

    private static bool Quickens(in Trend factor, double ratio) => factor.Slope > ratio * Math.Abs(factor.SlopeBefore);

    private static bool Steepens(in Trend posterior) => posterior.Slope < 1.5 * posterior.SlopeBefore;

    private readonly record struct Verdict(int Target, Moment Moment, bool Converges);

    /// <summary>The end of a curve, from points that are added from the farthest inward.</summary>
    private struct Trend
    {
        private double position, value;

        public int Count { get; private set; }

        public double Position { get; private set; }

        public double Last { get; private set; }

        public double Stride { get; private set; }

        public double Slope { get; private set; }

        /// <summary>The slope on the stretch before the last; NaN with only two points.</summary>
        public double SlopeBefore { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double at, double height)
        {
            if (Count == 0)
                (Position, Last) = (at, height);
            else if (Count == 1)
                (Stride, Slope, SlopeBefore) = (position - at, (value - height) / (position - at), double.NaN);
            else
                SlopeBefore = (value - height) / (position - at);
            (position, value, Count) = (at, height, Count + 1);
        }
    }
}
