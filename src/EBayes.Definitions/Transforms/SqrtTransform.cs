namespace EBayes.Definitions;

/// <summary>The square root.</summary>
[Transform]
public partial class SqrtTransform
{
    /// <summary>The term for one unit.</summary>
    public static double Term([NonNegative] double value) => Sqrt(value);
}
