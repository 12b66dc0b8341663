namespace EBayes.Models;

/// <summary>A likelihood that is θ^Count · (1 − θ)^Total, for the one unknown θ.</summary>
internal readonly record struct BetaLikelihood(double Count, double Total)
{
    /// <summary>The θ at which it is greatest.</summary>
    public double Maximum => Count / (Count + Total);
}
