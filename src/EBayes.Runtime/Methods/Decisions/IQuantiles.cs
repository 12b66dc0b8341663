namespace EBayes.Decisions;

/// <summary>A distribution of a target that can give its quantiles.</summary>
internal interface IQuantiles
{
    /// <summary>The quantile at a probability strictly between 0 and 1; NaN if it cannot be computed accurately.</summary>
    double Quantile(double probability);
}
