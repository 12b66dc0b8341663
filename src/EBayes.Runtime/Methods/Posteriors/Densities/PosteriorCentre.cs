using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Posteriors.Densities;

/// <summary>Laplace's normal approximation to the posterior on the unconstrained scale, or a rough one where there is no mode.</summary>
internal sealed class PosteriorCentre
{
    private readonly int[] unknowns;
    private readonly DerivativeLayout layout;
    private readonly double[] point, jet;

    public PosteriorCentre(Request request)
    {
        (unknowns, layout, point) = (request.Unknowns, request.Model.Layout, [.. request.Known]);
        Objective = new(request, unconstrained: true);
        Finder = new(unknowns, Objective.Bounds) { MostSteps = 200 };
        (jet, Free, Sections) = (new double[layout.Length(2)], new double[unknowns.Length], new Bump[unknowns.Length]);
        Covariance = new double[unknowns.Length * unknowns.Length];
    }

    public PosteriorObjective Objective { get; }

    /// <summary>The search for the mode, as it ended.</summary>
    public ModeFinder Finder { get; }

    public ModeStatus Status { get; private set; }

    /// <inheritdoc cref="PosteriorObjective.HasSeveralModes"/>
    public bool HasSeveralModes => Status == ModeStatus.Found && Objective.HasSeveralModes;

    /// <summary>The centre, with an unconstrained coordinate for each unknown.</summary>
    public double[] Free { get; }

    /// <summary>The covariance of those coordinates, by rows.</summary>
    public double[] Covariance { get; }

    /// <summary>The centre and the width along each coordinate, with the others held.</summary>
    public Bump[] Sections { get; }

    /// <summary>Takes the heaviest mode, or else the ML estimate, or else any of the likelihood's starts that has density.</summary>
    public bool TryFind(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        Status = Objective.FindMode(likelihood, fit, Finder);
        if (Status == ModeStatus.Found && TryTake(Finder.Point, Finder.Covariance))
            return true;
        if (fit.Exists && TryTake(fit.Parameters, fit.CovarianceMatrix))
            return true;

        // An unknown that its prior excludes is tried in the middle of its range, and then toward each end.
        for (int rank = 0; rank < likelihood.Starts.Count; rank++)
        {
            foreach (double free in (ReadOnlySpan<double>)[0, -3, 3, -10, 10])
            {
                likelihood.Starts[rank].CopyTo(point);
                foreach (int i in unknowns)
                    point[i] = Objective.Bounds[i].Contains(point[i]) ? point[i] : Objective.Bounds[i].FromFree(free);
                if (TryTake(point, []))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Writes the sections through a point, by the curvature there, and tells whether it has density.</summary>
    public bool TrySections(ReadOnlySpan<double> at, Span<Bump> into)
    {
        foreach (int i in unknowns)
        {
            if (!Objective.Bounds[i].Contains(at[i]))
                return false;
        }

        Objective.Evaluate(at, jet);
        for (int a = 0; a < unknowns.Length; a++)
        {
            (int i, Bounds bounds) = (unknowns[a], Objective.Bounds[unknowns[a]]);
            double width = 1 / Math.Sqrt(Math.Abs(jet[layout.Second(i, i)])) / bounds.Jacobian(at[i]);
            into[a] = new(bounds.ToFree(at[i]), width is > 0 and < 1e100 ? width : 1);
        }

        return double.IsFinite(jet[0]);
    }

    /// <summary>Takes a point with its covariance in the declared parameters, or with none.</summary>
    private bool TryTake(ReadOnlySpan<double> at, ReadOnlySpan<double> covariance)
    {
        if (!TrySections(at, Sections))
            return false;

        for (int a = 0; a < unknowns.Length; a++)
        {
            (Free[a], double width) = Sections[a];
            width = Objective.Bounds[unknowns[a]].IsLine ? width : Math.Min(width, 1);
            for (int b = 0; b < unknowns.Length; b++)
            {
                (int i, int j) = (unknowns[a], unknowns[b]);
                Covariance[a * unknowns.Length + b] = covariance.IsEmpty ? a == b ? width * width : 0
                    : covariance[i * at.Length + j] / Objective.Bounds[i].Jacobian(at[i]) / Objective.Bounds[j].Jacobian(at[j]);
            }
        }

        return Jet.IsFinite(Covariance);
    }
}
