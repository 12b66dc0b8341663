using EBayes.Compiled;

namespace EBayes.Models;

/// <summary>The distribution of a unit's life.</summary>
/// <param name="Distribution">Its family.</param>
/// <param name="Known">The value of each of the family's parameters that is fixed for all units, and NaN for the others.</param>
internal sealed record Life(DistributionModel Distribution, double[] Known)
{
    /// <summary>The times at which a unit can fail.</summary>
    public Bounds Support => Bounds.Of(Distribution.Support, Known);

    /// <exception cref="EBayesException">The support is unknown or empty.</exception>
    public void Validate()
    {
        for (int i = 0; i < Known.Length; i++)
        {
            if (double.IsNaN(Known[i]) && Distribution.Support.IsBoundedBy(i) && Distribution.Parameters[i].Name is var name)
            {
                throw new EBayesException(
                    $"{name} bounds the support of {Distribution.Word}, so it must be known. Give it a value, as in {name}=1.");
            }
        }

        if (!(Support.Lower < Support.Upper))
            throw new EBayesException($"with these known values {Distribution.Word} would need {Support.Describe()}, and there are none.");
    }
}
