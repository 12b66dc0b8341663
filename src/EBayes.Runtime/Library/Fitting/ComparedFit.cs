using EBayes.Comparing;

namespace EBayes.Fitting;

/// <summary>One distribution's place in a comparison.</summary>
public sealed class ComparedFit
{
    private readonly Ranked ranked;

    internal ComparedFit(LifeFit fit, Ranked ranked, double? weight) => (Fit, this.ranked, Weight) = (fit, ranked, weight);

    /// <summary>The fit. From 10,000 rows up, its sample is a condensed one with nearly the same likelihood.</summary>
    public LifeFit Fit { get; }

    /// <summary>Akaike's criterion, corrected for a small number of units.</summary>
    public double Aicc => ranked.Aicc;

    /// <summary>The largest gap between the fitted survival curve and the nonparametric one; where units differ, of residuals.</summary>
    public double Distance => ranked.Distance;

    /// <summary>The names that the regressed parameters have in this distribution.</summary>
    public IReadOnlyList<string> Regressed => ranked.Regressed;

    /// <summary>The names that the shared parameters have in this distribution.</summary>
    public IReadOnlyList<string> Shared => ranked.Shared;

    /// <summary>Whether the family gives the same fit in every unit of time.</summary>
    public bool HasScale => ranked.HasScale;

    /// <summary>Its Akaike weight in the average over the recommended fit and its close rivals; null if it has no part in that.</summary>
    public double? Weight { get; }
}
