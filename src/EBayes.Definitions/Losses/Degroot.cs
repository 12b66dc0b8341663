namespace EBayes.Definitions;

/// <summary>DeGroot's loss, ((θ − d)/d)²: squared error relative to the estimate.</summary>
[Loss]
public partial class Degroot
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta) => Pow((theta - estimate) / estimate, 2);
}
