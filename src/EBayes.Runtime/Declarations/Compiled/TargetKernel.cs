using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>One formula in a target's readings and constants. It holds no state, so threads may share it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TargetKernel<T> where T : struct, IReal<T>
{
    /// <summary>The formula's value.</summary>
    public abstract T Value(ReadOnlySpan<T> readings, ReadOnlySpan<double> constants);

    /// <summary>Writes into zeros its derivatives in the readings: after a place for the value, ∂i, and then ∂i∂j for j ≤ i.</summary>
    public virtual void Derivatives(ReadOnlySpan<T> readings, ReadOnlySpan<double> constants, Span<T> jet)
    {
    }
}
