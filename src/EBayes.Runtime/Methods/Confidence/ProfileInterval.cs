using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Confidence;

/// <summary>The values of a target at which its profile log-likelihood has fallen by z² / 2.</summary>
/// <remarks>It follows the profile outward from the estimate until it has fallen far enough, then closes in by secants.</remarks>
internal sealed class ProfileInterval
{
    private readonly Likelihood likelihood;
    private readonly MaximumLikelihoodFit fit;
    private readonly TargetFunction target;
    private readonly int[] unknowns;
    private readonly Bounds[] bounds;
    private readonly ModeFinder finder;
    private readonly ProfileObjective objective;
    private readonly double[] inside;
    private readonly double[] earlier;

    public ProfileInterval(Request request, Likelihood likelihood, MaximumLikelihoodFit fit, TargetFunction target)
    {
        (this.likelihood, this.fit, this.target) = (likelihood, fit, target);
        unknowns = request.Unknowns;
        bounds = request.Model.Domains;
        finder = new(unknowns, bounds) { MostSteps = 60 };
        objective = new(likelihood, target);
        inside = new double[bounds.Length];
        earlier = new double[bounds.Length];
    }

    /// <summary>One end on the unconstrained scale: ±∞ if the profile never falls far enough, NaN if it cannot be followed.</summary>
    /// <param name="centre">The estimate on that scale.</param>
    /// <param name="error">Its standard error.</param>
    /// <param name="z">The normal quantile, negative for the lower end.</param>
    public double End(double centre, double error, double z)
    {
        double unit = target.Range.IsLine ? error : Math.Min(error, 1);
        double far = target.Range.IsLine ? 1e9 * error : 40;
        (int side, double root) = (Math.Sign(z), Math.Abs(z));
        objective.Slack = unit / 10;
        fit.Parameters.CopyTo(inside);
        fit.Parameters.CopyTo(earlier);
        Stop inner = new(centre, centre, 0);
        (double step, double slope) = (root * unit, 1 / error);
        for (int tries = 0; tries < 200 && step > 1e-3 * (unit + Math.Abs(inner.Goal - centre)); tries++)
        {
            if (Visit(inner.Goal + side * step) is not { } next)
            {
                if (HasLevelled())
                    return side * double.PositiveInfinity;
                step /= 4;
                continue;
            }

            if (next.Root >= root)
                return Refine(inner, next, root);

            // The target lags its goal while the likelihood does not fall: the family gives it no more extreme value.
            if (side * (next.Goal - next.Target) > 10 * unit && side * (next.Target - inner.Target) < 1e-7 * step)
                return next.Target;
            if (Math.Abs(next.Target - centre) > far && next.Root < inner.Root + 1e-6)
                return side * double.PositiveInfinity;
            inside.CopyTo(earlier, 0);
            finder.Point.CopyTo(inside);
            (inner, step, slope) = (next, 2 * step, (next.Root - inner.Root) / step);
        }

        return ReachesEnd(side, root) ? side * double.PositiveInfinity : double.NaN;

        // Where the numbers run out, that settles the matter only if the profile has all but stopped falling.
        bool HasLevelled() =>
            Math.Abs(inner.Target - centre) is var distance && distance > far / 5 && slope * distance < 0.1 * (root - inner.Root);
    }

    /// <summary>The Illinois form of false position, between a stop inside the interval and one outside.</summary>
    private double Refine(Stop inner, Stop outer, double root)
    {
        (double below, double above, int lastSide) = (root - inner.Root, outer.Root - root, 0);
        double tolerance = 1e-10 + 1e-15 * Math.Abs(fit.LogLikelihood);
        for (int tries = 0; tries < 100; tries++)
        {
            double goal = inner.Goal + (outer.Goal - inner.Goal) * below / (below + above);
            if (Math.Min(root - inner.Root, outer.Root - root) < tolerance || goal == inner.Goal || goal == outer.Goal)
                break;
            if ((Visit(goal) ?? Visit((inner.Goal + goal) / 2)) is not { } next)
                break;
            if (next.Root < root)
            {
                finder.Point.CopyTo(inside);
                (inner, below, above, lastSide) = (next, root - next.Root, lastSide < 0 ? above / 2 : above, -1);
            }
            else
            {
                (outer, above, below, lastSide) = (next, next.Root - root, lastSide > 0 ? below / 2 : below, 1);
            }
        }

        double end = inner.Target + (outer.Target - inner.Target) * (root - inner.Root) / (outer.Root - inner.Root);
        bool close = Math.Min(root - inner.Root, outer.Root - root) < 1e-5 || Math.Abs(outer.Target - inner.Target) < 1e-13 * Math.Abs(end);
        return close ? end : double.NaN;
    }

    /// <summary>The point of the profile near a goal. The other unknowns may have run to a boundary.</summary>
    private Stop? Visit(double goal)
    {
        objective.Goal = goal;
        if (finder.Maximise(objective, inside) is not (ModeStatus.Found or ModeStatus.Flat))
            return null;
        return new(goal, objective.FreeTarget(finder.Point), Root(finder.Point));
    }

    /// <summary>Whether the path, continued straight, meets the end of the target's range in time, as where a mean diverges.</summary>
    private bool ReachesEnd(int side, double root)
    {
        Span<double> point = stackalloc double[bounds.Length];
        inside.CopyTo(point);
        for (double stretch = 0.125; stretch < 1e9; stretch *= 1.25)
        {
            foreach (int i in unknowns)
                point[i] = bounds[i].Move(inside[i], stretch * (bounds[i].ToFree(inside[i]) - bounds[i].ToFree(earlier[i])));
            if (!(Root(point) < root))
                return false;
            if (target.Value(point) == (side > 0 ? target.Range.Upper : target.Range.Lower))
                return true;
        }

        return false;
    }

    private double Root(ReadOnlySpan<double> point) => Math.Sqrt(2 * Math.Max(fit.LogLikelihood - likelihood.Value(point), 0));

    /// <summary>A point of the profile: the goal that led to it, the target there, and √(2 · the fall of the log-likelihood).</summary>
    private readonly record struct Stop(double Goal, double Target, double Root);
}
