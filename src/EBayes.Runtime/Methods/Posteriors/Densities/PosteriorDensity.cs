using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Quadrature;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Posteriors.Densities;

/// <summary>The log posterior on the unconstrained scale, up to a constant, and the targets there.</summary>
/// <remarks>
/// An unknown may have, in place of its declared prior, a hierarchical one, or an open one, whose constants can be changed.
/// Beyond an axis's reach, a function that has become linear (a power of the parameter) is continued so. A posterior such as
/// Gamma(0.001, 1) has most of its mass there.
/// </remarks>
internal sealed class PosteriorDensity
{
    private readonly double[] known, parameters, asymptotePoint;
    private readonly PriorModes?[] hierarchicalModes;
    private readonly LogPosterior posterior;
    private readonly Dictionary<TargetFunction, Estimand> given = [];
    private MaximumLikelihoodFit fit = null!;
    private (Integrand Integrand, int Axis, double Value, double Slope) asymptote;

    /// <param name="request">The request.</param>
    /// <param name="hyperprior">The hyperprior whose priors replace declared ones, if any.</param>
    /// <param name="isHierarchical">Whether those are averaged over it.</param>
    public PosteriorDensity(Request request, Hyperprior? hyperprior = null, bool isHierarchical = false)
    {
        (known, posterior) = (request.Known, request.CreatePosterior(hyperprior));
        parameters = new double[known.Length * Lanes512.Count];
        int[] unknowns = request.Unknowns;
        Axes = Array.ConvertAll(posterior.Priors, prior => hyperprior?.On(prior.Parameter) is not { } term ? new Axis(prior)
            : isHierarchical ? new(prior) { Hierarchical = new(term) }
            : new(prior) { Open = term.Open(prior.Bounds), Term = Array.IndexOf(hyperprior.Terms, term) });
        OpenAxes = [.. Enumerable.Range(0, Axes.Length).Where(axis => Axes[axis].Open is not null)];
        (asymptotePoint, hierarchicalModes) = (new double[unknowns.Length], new PriorModes[unknowns.Length]);
        Estimands = new Estimand[request.Targets.Count];
        for (int i = 0; i < Estimands.Length; i++)
        {
            TargetFunction function = request.Targets[i].Bind(request.Model);
            int axis = Array.IndexOf(unknowns, function.Target.Parameter);
            Estimands[i] = new(i, function, axis, axis < 0 ? function.Range : Axes[axis].Bounds);
        }
    }

    public Axis[] Axes { get; }

    public Estimand[] Estimands { get; }

    /// <summary>The places of the axes whose priors are open.</summary>
    public int[] OpenAxes { get; }

    /// <summary>The present constants of those priors.</summary>
    public PriorConstants Constants { get; set; }

    /// <summary>Whether to leave out the terms that depend on those constants.</summary>
    public bool IsBare { get; set; }

    public bool IsWide => posterior.Likelihood.IsWide;

    /// <summary>How many more points may be evaluated or reweighted before an average over priors is given up.</summary>
    public long Budget { get; set; }

    public void Load(Likelihood sample, MaximumLikelihoodFit fit)
    {
        (posterior.Likelihood, this.fit) = (sample, fit);
        Restart();
    }

    /// <summary>Places each axis's start and reach within its present bounds.</summary>
    public void Restart()
    {
        asymptote.Axis = -1;
        foreach (Axis axis in Axes)
            axis.StartAt(fit.Exists ? fit.Parameters[axis.Parameter] : double.NaN, fit.Exists ? fit.StandardError(axis.Parameter) : 0);
    }

    /// <summary>
    /// Adds the places from which another mode may be reached, each with an entry for every axis: the likelihood's lesser maxima, and
    /// the peaks of each prior that conflicts with the data, alone and together.
    /// </summary>
    public void AddSuspectedModes(List<Bump> seeds)
    {
        for (int rival = 0; rival < fit.Rivals.Count; rival++)
        {
            foreach (Axis axis in Axes)
                seeds.Add(axis.Place(fit.Rivals.Value(rival, axis.Parameter), fit.Rivals.Error(rival, axis.Parameter)));
        }

        Span<Bump> together = stackalloc Bump[Axes.Length];
        Span<Bump> room = stackalloc Bump[1];
        int conflicts = 0;
        for (int i = 0; i < Axes.Length; i++)
        {
            together[i] = Axes[i].Start;
            ReadOnlySpan<Bump> peaks = ConflictingPeaks(i, room);
            foreach (Bump peak in peaks)
            {
                foreach (Axis axis in Axes)
                    seeds.Add(axis == Axes[i] ? peak : axis.Start);
            }

            if (!peaks.IsEmpty)
                (together[i], conflicts) = (peaks[0], conflicts + 1);
        }

        if (conflicts > 1)
            seeds.AddRange(together);
    }

    /// <summary>
    /// What a moment is the posterior mean of. For a prediction it is a further estimand: that moment given the parameters.
    /// </summary>
    public Integrand Reduce(Estimand estimand, Moment moment)
    {
        if ((estimand.Function as Predictand)?.Given(moment) is not { } function)
            return new(estimand, moment);
        if (!given.TryGetValue(function, out Estimand? reduced))
            given[function] = reduced = new(Estimands.Length + given.Count, function, -1, function.Range);
        return new(reduced, Predictand.Mean);
    }

    public double At(in Integrand integrand, ReadOnlySpan<double> point)
    {
        Span<double> moved = stackalloc double[point.Length];
        point.CopyTo(moved);
        double value = Continued(integrand, moved);
        for (int i = 0; i < point.Length && !integrand.IsTarget; i++)
            value += Measure(i, point[i]);
        return value;
    }

    /// <summary>Evaluates at points that differ from one point on one axis.</summary>
    public void Along(in Integrand integrand, ReadOnlySpan<double> point, int axis, ReadOnlySpan<double> coordinates, Span<double> values)
    {
        Budget -= coordinates.Length + (integrand.Estimand?.Function.TakeWork() ?? 0);
        bool wide = IsWide;
        double measure = 0;
        for (int i = 0; i < point.Length; i++)
        {
            wide &= i == axis || Axes[i].Reach.Contains(point[i]);
            measure += i == axis || integrand.IsTarget ? 0 : Measure(i, point[i]);
        }

        if (wide && Lane.Has512)
            AlongWide<Lanes512>(integrand, point, axis, coordinates, values);
        else if (wide)
            AlongWide<Lanes>(integrand, point, axis, coordinates, values);

        Span<double> moved = stackalloc double[point.Length];
        Bounds reach = Axes[axis].Reach;
        for (int k = 0; k < coordinates.Length; k++)
        {
            if (!wide || !reach.Contains(coordinates[k]))
            {
                point.CopyTo(moved);
                moved[axis] = coordinates[k];
                values[k] = Continued(integrand, moved);
            }

            if (!integrand.IsTarget)
                values[k] += measure + Measure(axis, coordinates[k]);
        }
    }

    private ReadOnlySpan<Bump> ConflictingPeaks(int axis, Span<Bump> room)
    {
        (Axis own, double start) = (Axes[axis], Axes[axis].Start.Centre);
        if (own.Hierarchical is not null)
            return (hierarchicalModes[axis] ??= HierarchicalModes(axis)).Beside(start);
        if (own.Open is not { } open)
            return own.Prior.Modes!.Beside(start);

        room[0] = open.Peak(Constants[own.Term]);
        return Measure(axis, room[0].Centre) - Measure(axis, start) > PriorModes.Conflict ? room : [];
    }

    private PriorModes HierarchicalModes(int axis) => new(free => Measure(axis, free), new Bump(0, 1));

    /// <summary>The terms that are known exactly at any coordinate: the Jacobian, and any prior that comes from a hyperprior.</summary>
    private double Measure(int axis, double free)
    {
        Axis own = Axes[axis];
        return own.Open is { } open ? open.Base(free) + (IsBare ? 0 : open.Term(Constants[own.Term], open.Place(free)))
            : own.Hierarchical?.LogDensityOfFree(own.Bounds, free) ?? own.Bounds.LogJacobian<Scalar>(free).Value;
    }

    private double Continued(in Integrand integrand, Span<double> point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            (double free, Bounds reach) = (point[i], Axes[i].Reach);
            if (!(free < reach.Lower || free > reach.Upper))
                continue;
            double edge = point[i] = free < reach.Lower ? reach.Lower : reach.Upper;
            (double value, double slope) = Asymptote(integrand, point, i, free < reach.Lower ? -1 : 1);
            point[i] = free;
            return value + slope * (free - edge);
        }

        Span<double> theta = parameters.AsSpan(0, known.Length);
        known.CopyTo(theta);
        for (int i = 0; i < point.Length; i++)
            theta[Axes[i].Parameter] = Axes[i].Bounds.FromFree(point[i]);
        return Evaluate(integrand, Lane.Vectors<Scalar>(theta)).Value;
    }

    /// <summary>The value and the slope at a point on the edge of an axis's reach; NaN if a log density is still bending there.</summary>
    private (double Value, double Slope) Asymptote(in Integrand integrand, Span<double> point, int axis, int direction)
    {
        // A line asks for the same one at each of its nodes beyond the edge.
        if (point.SequenceEqual(asymptotePoint) && asymptote.Axis == axis && asymptote.Integrand == integrand)
            return (asymptote.Value, asymptote.Slope);
        bool rounded = Axes[axis].IsRounded(direction);
        double edge = point[axis], stride = direction * (rounded ? 2 : 32);
        Span<double> values = [0, 0, 0];
        for (int k = values.Length - 1; k >= 0; k--)
        {
            point[axis] = edge - k * stride;
            values[k] = Continued(integrand, point);
        }

        // The slope is rounded so that noise does not tilt a flat function over the vast distances that follow.
        double slope = Math.Round((values[0] - values[1]) / stride, 12), bend = Math.Abs(values[0] - 2 * values[1] + values[2]);
        bool straight = integrand.IsTarget || bend < (rounded ? 1e-2 : 1e-8) + 1e-14 * Math.Abs(values[0]);
        point.CopyTo(asymptotePoint);
        asymptote = (integrand, axis, values[0], !double.IsFinite(values[0]) ? 0 : straight ? slope : double.NaN);
        return (asymptote.Value, asymptote.Slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AlongWide<T>(
        in Integrand integrand, ReadOnlySpan<double> point, int axis, ReadOnlySpan<double> coordinates, Span<double> values)
        where T : struct, IReal<T>
    {
        Span<T> theta = Lane.Vectors<T>(parameters.AsSpan(0, known.Length * T.Count));
        for (int i = 0; i < known.Length; i++)
            theta[i] = known[i];
        for (int i = 0; i < point.Length; i++)
            theta[Axes[i].Parameter] = i == axis ? 0 : Axes[i].Bounds.FromFree(point[i]);
        for (int start = 0; start < coordinates.Length; start += T.Count)
        {
            T free = coordinates[start];
            int count = Math.Min(T.Count, coordinates.Length - start);
            if (count == T.Count)
                free = Lane.Vectors<T>(coordinates[start..])[0];
            for (int k = 1; k < count && count < T.Count; k++)
                Lane.At(ref free, k) = coordinates[start + k];
            theta[Axes[axis].Parameter] = Axes[axis].Bounds.FromFree(free);
            T result = Evaluate(integrand, theta);
            Lane.Doubles(new Span<T>(ref result))[..count].CopyTo(values[start..]);
        }
    }

    private T Evaluate<T>(in Integrand integrand, Span<T> theta) where T : struct, IReal<T>
    {
        T value = 0;
        if (integrand.Estimand is { } estimand)
        {
            T working = estimand.IsPositive ? estimand.Function.LogValues<T>(theta) : estimand.Function.Values<T>(theta);
            if (integrand.IsTarget)
                return working;
            if (integrand.Moment.Power != 0)
                value += integrand.Moment.Power * working;
            if (integrand.Moment.Rate != 0)
                value += integrand.Moment.Rate * (estimand.IsPositive ? T.Exp(working) : working);
        }

        return value + posterior.Values<T>(theta);
    }
}
