using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.MaximumLikelihood;

/// <summary>Follows one unknown's profile likelihood to one side, and stops where it may be near another maximum or a limit.</summary>
/// <remarks>Those often lie behind a shallow valley, which no climb from a plausible start would cross.</remarks>
internal sealed class ProfileScan(Request request)
{
    private const int MostSteps = 20;

    private readonly int[] unknowns = request.Unknowns;
    private readonly Bounds[] bounds = request.Model.Domains;
    private readonly ModeFinder?[] finders = new ModeFinder[request.Known.Length];
    private readonly double[] point = new double[request.Known.Length];
    private readonly double[] previous = new double[request.Known.Length];
    private readonly double[] trial = new double[request.Known.Length];
    private readonly double[] direction = new double[request.Known.Length];
    private Plain? plain;
    private RoundingBound? rounding;
    private int moved, steps;
    private double step, height, floor;
    private bool isRising;

    /// <summary>Where the scan has stopped.</summary>
    public ReadOnlySpan<double> Point => previous;

    /// <summary>Whether the data fix each unknown that has a boundary to within a tenth, so that no boundary is near.</summary>
    public bool IsSharp(MaximumLikelihoodFit fit)
    {
        foreach (int i in unknowns)
        {
            if (!bounds[i].IsLine && !(fit.StandardError(i) < 0.1 * bounds[i].Jacobian(fit.Parameters[i])))
                return false;
        }

        return true;
    }

    /// <summary>Sets out from the fit's estimate, or from the given point if it has none. A bound keeps it short of lost digits.</summary>
    public void Begin(
        Likelihood likelihood, MaximumLikelihoodFit fit, ReadOnlySpan<double> fallback, int parameter, int side, RoundingBound? bound)
    {
        rounding = bound;
        plain = plain?.Likelihood == likelihood ? plain : new(likelihood);
        (fit.Exists ? fit.Parameters : fallback).CopyTo(point);
        (moved, steps, height, isRising) = (parameter, 0, fit.Exists ? fit.LogLikelihood : double.NegativeInfinity, false);
        Array.Clear(direction);
        (direction[moved], step) = (side, bounds[moved].IsLine ? 0.25 * (1 + Math.Abs(point[moved])) : 0.25);

        // A profile that has fallen this far, in all and for each unit that failed, is not expected back.
        floor = height - 10 - 0.1 * likelihood.Data.FailedUnits;
        if (!fit.Exists)
            return;

        // The first step follows the regression of the other unknowns on this one, and each later step the one before it.
        double error = fit.StandardError(moved) / bounds[moved].Jacobian(point[moved]);
        foreach (int i in unknowns)
            direction[i] = side * fit.Covariance(i, moved) / (fit.StandardError(moved) * error * bounds[i].Jacobian(point[i]));
        step = bounds[moved].IsLine ? 2 * error : 0.5;
    }

    /// <summary>Goes on to the next place where the profile turns down after rising, or to its end if it is rising there.</summary>
    public bool MoveNext()
    {
        ModeFinder finder = finders[moved] ??= new(Array.FindAll(unknowns, i => i != moved), bounds) { MostSteps = 40 };
        while (steps++ < MostSteps && height >= floor)
        {
            if (!TryStep(finder, withOthers: true) && !TryStep(finder, withOthers: false))
            {
                step /= 4;
                continue;
            }

            foreach (int i in unknowns)
                direction[i] = (bounds[i].ToFree(finder.Point[i]) - bounds[i].ToFree(point[i])) / step;
            point.CopyTo(previous, 0);
            finder.Point.CopyTo(point);
            bool falls = MaximumLikelihoodFit.IsAbove(height, finder.Value), turns = isRising && falls;
            isRising = !falls && (isRising || MaximumLikelihoodFit.IsAbove(finder.Value, height));
            (height, step) = (finder.Value, 1.2 * step);
            if (turns)
                return true;
        }

        point.CopyTo(previous, 0);
        (bool endsRising, isRising) = (isRising, false);
        return endsRising;
    }

    private bool TryStep(ModeFinder finder, bool withOthers)
    {
        point.CopyTo(trial, 0);
        foreach (int i in unknowns)
            trial[i] = withOthers || i == moved ? bounds[i].Move(point[i], step * direction[i]) : point[i];
        return bounds[moved].Contains(trial[moved]) && finder.Maximise(plain!, trial) != ModeStatus.NoStart
            && rounding?.IsLost(plain!.Likelihood.Data, finder.Point) != true;
    }

    /// <summary>The log-likelihood with no parameter profiled out, since that might be the one that is held.</summary>
    private sealed class Plain(Likelihood likelihood) : Objective
    {
        public Likelihood Likelihood => likelihood;

        public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet) => likelihood.Derivatives(2, parameters, jet);
    }
}
