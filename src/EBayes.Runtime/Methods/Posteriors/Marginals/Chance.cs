namespace EBayes.Posteriors.Marginals;

/// <summary>The probability that a target's working value is at most some number, and the working value's density there.</summary>
internal readonly record struct Chance(double Probability, double Density)
{
    public static Chance Unknown => new(double.NaN, double.NaN);
}
