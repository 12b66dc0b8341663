namespace EBayes.Definitions;

/// <summary>The natural logarithm. On the logarithm of a scale it gives an inverse power law.</summary>
[Transform]
public partial class LogTransform
{
    /// <summary>The term for one unit.</summary>
    public static double Term([Positive] double value) => Log(value);
}
