namespace EBayes.Definitions;

/// <summary>LINEX, exp(c(d − θ)) − c(d − θ) − 1. With c above 0, too high an estimate costs more than too low a one.</summary>
/// <remarks>It tends to a multiple of squared error as c tends to 0, and c = 0 itself is refused.</remarks>
[Loss]
public partial class Linex
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta, double c)
        => Exp(c * (estimate - theta)) - c * (estimate - theta) - 1;
}
