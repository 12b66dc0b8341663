using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The formulas of one <see cref="ExponentialForm"/>. Each takes all the parameters, in declared order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FormKernel<T> where T : struct, IReal<T>
{
    /// <summary>g(x), which is above 0.</summary>
    public abstract T Term(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln g(x), which stays finite where g overflows.</summary>
    public abstract T LogTerm(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln |g′(x)|, so that ln f = ln m + ln |g′| − m · g.</summary>
    public abstract T LogTermDerivative(T x, ReadOnlySpan<T> parameters);

    /// <summary>ln m.</summary>
    public abstract T LogMultiplier(ReadOnlySpan<T> parameters);

    /// <summary>The θ at which ln m has the given value, the other parameters being as given.</summary>
    public abstract T Solve(T logMultiplier, ReadOnlySpan<T> parameters);

    /// <summary>The slope of a form with a slope parameter. y(x) is signed so that it is above 0.</summary>
    public virtual T Slope(ReadOnlySpan<T> parameters) => double.NaN;

    /// <summary>
    /// For a form with a slope parameter κ, finds θ and κ from ln m and the slope. It writes θ, κ, ∂θ/∂(ln m), ∂θ/∂slope and ∂κ/∂slope.
    /// </summary>
    public virtual void SolveBoth(T logMultiplier, T slope, ReadOnlySpan<T> parameters, Span<T> solution) => solution.Fill(double.NaN);
}
