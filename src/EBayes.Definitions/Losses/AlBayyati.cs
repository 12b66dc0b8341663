namespace EBayes.Definitions;

/// <summary>Al-Bayyati's loss, θ^c (d − θ)². c = 0 is squared error.</summary>
[Loss]
public partial class AlBayyati
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta, double c) => Pow(theta, c) * Pow(estimate - theta, 2);
}
