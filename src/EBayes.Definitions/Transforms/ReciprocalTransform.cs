namespace EBayes.Definitions;

/// <summary>1 / value.</summary>
[Transform]
public partial class ReciprocalTransform
{
    /// <summary>The term for one unit.</summary>
    public static double Term(double value) => 1 / value;
}
