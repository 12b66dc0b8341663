namespace EBayes.Definitions;

/// <summary>The Nadarajah–Haghighi distribution, S = exp(1 − (1 + rate · x)^shape).</summary>
/// <remarks>Neither base R nor SciPy has it.</remarks>
[Distribution]
public partial class NadarajahHaghighi
{
    /// <summary>The chance of outliving x.</summary>
    public static double Survival([Positive] double x, [Positive] double shape, [Positive] double rate)
        => Exp(1 - Pow(1 + rate * x, shape));
}
