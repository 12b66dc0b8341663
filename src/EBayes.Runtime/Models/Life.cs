using EBayes.Compiled;

namespace EBayes.Models;

/// <summary>The distribution of a unit's life.</summary>
/// <param name="Distribution">Its family.</param>
/// <param name="Known">The value of each of the family's parameters that is fixed for all units, and NaN for the others.</param>
internal sealed record Life(DistributionModel Distribution, double[] Known)
{
    /// <summary>The times at which a unit can fail, for some value of any unknown that bounds them.</summary>
    public Bounds Support => Bounds.Of(Distribution.Support, Known);

    /// <summary>The values that a mean or a quantile can take.</summary>
    public Bounds Range => Distribution.Support.IsCount ? Support with { Lower = 0 } : Support;

    /// <exception cref="EBayesException">A parameter that cannot be estimated is unknown, or the support is empty.</exception>
    public void Validate()
    {
        for (int i = 0; i < Known.Length; i++)
        {
            if (double.IsNaN(Known[i]) && WhyKnown(i) is { } reason && Distribution.Parameters[i].Name is var name)
                throw new EBayesException($"{name} {reason}, so it must be known. Give it a value, as in {name}=1.");
        }

        if (!(Support.Lower < Support.Upper))
            throw new EBayesException($"with these known values {Distribution.Word} would need {Support.Describe()}, and there are none.");
    }

    /// <exception cref="EBayesException">The plan cannot be run on these lives.</exception>
    public void Validate(Plan plan)
    {
        plan.Validate(Distribution.Word, Support);
        plan.Require(
            !Distribution.Support.IsCount || plan.IsUncensored,
            $"{Distribution.Word} is for counts, which may tie, so every unit must be seen. Use complete");
    }

    private string? WhyKnown(int parameter) =>
        Distribution.Breaks.Contains(parameter) ? $"places a jump in the density of {Distribution.Word}, and so in its likelihood"
        : Distribution.Parameters[parameter].IsWhole && !Distribution.Covariates.Contains(parameter) ? "is a whole number"
        : Distribution.Support.IsBoundedBy(parameter) && !Distribution.HasEdgeDerivatives && !Distribution.Covariates.Contains(parameter)
            ? $"bounds the support of {Distribution.Word}, whose tails have no closed form or were compiled by an earlier EBayes"
        : null;
}
