namespace EBayes.Definitions;

/// <summary>General entropy, (d/θ)^t − t ln(d/θ) − 1. With t above 0, too high an estimate costs more than too low a one.</summary>
/// <remarks>t = 1 is the entropy loss, and t = −1 gives the posterior mean. t = 0 is refused.</remarks>
[Loss]
public partial class GeneralEntropy
{
    /// <summary>The cost of the estimate when the truth is theta.</summary>
    public static double Loss(double estimate, double theta, double t)
        => Pow(estimate / theta, t) - t * Log(estimate / theta) - 1;
}
