namespace EBayes.Definitions;

/// <summary>Minimum expected loss, ((d − θ)/θ)²: squared error relative to the truth.</summary>
[Loss]
public partial class MinimumExpected
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow((estimate - theta) / theta, 2);
}
