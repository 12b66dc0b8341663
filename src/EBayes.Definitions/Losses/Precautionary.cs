namespace EBayes.Definitions;

/// <summary>Precautionary loss, (d − θ)²/d, which guards against an estimate near 0.</summary>
[Loss]
public partial class Precautionary
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow(estimate - theta, 2) / estimate;
}
