namespace EBayes.Posteriors.Grids;

/// <summary>A weighted mean over a grid's nodes, with its absolute errors.</summary>
/// <param name="Value">The mean.</param>
/// <param name="Size">The mean of the absolute values.</param>
/// <param name="SpacingError">What leaving out every other node changes.</param>
/// <param name="EdgeError">What may lie beyond the last nodes.</param>
internal readonly record struct Mean(double Value, double Size, double SpacingError, double EdgeError)
{
    public double Error => SpacingError + EdgeError;
}
