using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A compiled hyperprior: a density on (0, 1).</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class HyperpriorModel : DeclaredModel
{
    /// <summary>The log density, up to a constant.</summary>
    /// <remarks>u comes as ln u and ln(1 − u), which resolve both ends, where a density may be unbounded.</remarks>
    public abstract double LogDensity(double logU, double logComplement, ReadOnlySpan<double> constants);
}
