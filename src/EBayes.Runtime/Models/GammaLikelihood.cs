namespace EBayes.Models;

/// <summary>A likelihood that is m^Count · exp(−m · Total) in m = θ^Power, for the one unknown θ.</summary>
internal readonly record struct GammaLikelihood(double Count, double Total, double Power)
{
    /// <summary>The θ at which it is greatest.</summary>
    public double Maximum => Math.Pow(Count / Total, 1 / Power);
}
