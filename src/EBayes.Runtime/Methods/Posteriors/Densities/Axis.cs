using EBayes.Compiled;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Priors;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Densities;

/// <summary>An unknown parameter as a coordinate of the posterior, on the unconstrained scale of its prior's support.</summary>
internal sealed class Axis(MarginalPrior prior)
{
    private const double UsualReach = 300, FullReach = 690;

    /// <summary>Room for the probes that continue a function beyond the reach, however narrow the support.</summary>
    private const double LeastReach = 3;

    public MarginalPrior Prior => prior;

    public int Parameter { get; } = prior.Parameter;

    /// <summary>The support of the present prior.</summary>
    public Bounds Bounds { get; set; } = prior.Bounds;

    /// <summary>The prior, if a hyperprior is on its constants and they can be changed.</summary>
    public OpenPrior? Open { get; init; }

    /// <summary>The prior, if it is an average over a hyperprior.</summary>
    public HierarchicalPrior? Hierarchical { get; init; }

    /// <summary>The place of its term in the hyperprior, or −1.</summary>
    public int Term { get; init; } = -1;

    /// <summary>Where to begin looking for the posterior's peak.</summary>
    public Bump Start { get; private set; }

    /// <summary>The coordinates between which formulas can be trusted: neither rounded onto a bound nor overflowing when squared.</summary>
    public Bounds Reach { get; private set; }

    /// <summary>An estimate with its standard error, if there is one, on this axis.</summary>
    public Bump Place(double value, double error)
    {
        double scale = error / Bounds.Jacobian(value);
        return Bounds.Contains(value) ? new(Bounds.ToFree(value), scale > 0 && scale < 1e100 ? scale : 1) : new(0, 1);
    }

    /// <summary>Takes an estimate as the place to start.</summary>
    public void StartAt(double value, double error)
    {
        Start = Place(value, error);
        double far = Math.Abs(Start.Centre) > 200 ? FullReach : UsualReach;
        double unit = Bounds is { HasLower: true, HasUpper: true } ? Bounds.Upper - Bounds.Lower : 1;
        Reach = Bounds.IsLine ? Bounds : new(-Distance(Bounds.Lower), Distance(Bounds.Upper));
        if (!Reach.Contains(Start.Centre))
            Start = new((Reach.Lower + Reach.Upper) / 2, 1);

        double Distance(double bound) => bound == 0 || double.IsInfinity(bound) ? far
            : Math.Max(LeastReach, Math.Log(1e12 * unit / Math.Abs(bound)));
    }

    /// <summary>Whether the reach ends on this side because the parameter rounds onto a bound other than 0.</summary>
    public bool IsRounded(int direction) =>
        (direction < 0 ? Bounds.Lower : Bounds.Upper) is not (0 or double.PositiveInfinity or double.NegativeInfinity);
}
