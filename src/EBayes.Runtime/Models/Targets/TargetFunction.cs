using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Targets;

/// <summary>A target as a function of all of a model's parameters. Every method sees a target only through this class.</summary>
/// <remarks>A jet holds a value with its first and second derivatives, as <see cref="DerivativeLayout"/> orders them.</remarks>
internal abstract class TargetFunction(Target target, DerivativeLayout layout, Bounds range)
{
    private readonly int parameter = target.Parameter;

    public Target Target => target;

    /// <summary>The values that the target can take.</summary>
    public Bounds Range => range;

    public bool IsPositive => range.Lower >= 0;

    /// <summary>The value, if no parameter changes it, as at a time outside the support. It is 0 where there is none.</summary>
    public double? Constant { get; protected init; }

    /// <summary>Why the target has no value, whatever the parameters; or null.</summary>
    public string? Undefined { get; protected init; }

    /// <summary>Whether it is a whole number, which may be 0.</summary>
    public virtual bool IsCount => false;

    /// <summary>Whether a value takes a quadrature, and so is costly.</summary>
    public virtual bool IsIntegral => false;

    /// <summary>How many points its own quadrature has taken since this was last asked, where that has no fixed cost.</summary>
    public virtual long TakeWork() => 0;

    /// <summary>Whether the target can be infinite in fact, and not just overflow.</summary>
    public virtual bool CanBeInfinite => IsIntegral;

    /// <summary>Whether the target is monotone in the multiplier m of any exponential form.</summary>
    public virtual bool IsMonotone => false;

    protected DerivativeLayout Layout => layout;

    public double Value(ReadOnlySpan<double> point) => Values(Lane.Vectors<Scalar>(point)).Value;

    /// <summary>ln |value|, which stays finite where the value overflows.</summary>
    public double LogValue(ReadOnlySpan<double> point) => LogValues(Lane.Vectors<Scalar>(point)).Value;

    /// <summary>The value at a point in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Values<T>(ReadOnlySpan<T> points) where T : struct, IReal<T> => parameter >= 0 ? points[parameter] : Evaluate(points);

    /// <summary>ln |value| at a point in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogValues<T>(ReadOnlySpan<T> points) where T : struct, IReal<T> =>
        parameter >= 0 ? T.Log(T.Abs(points[parameter])) : Constant is { } constant ? Math.Log(constant) : EvaluateLog(points);

    /// <summary>Writes the jet of the value.</summary>
    public void Derivatives(ReadOnlySpan<double> point, Span<double> jet) => Differentiate(point, Cleared(jet));

    /// <summary>Writes the jet of ln |value|.</summary>
    public void LogDerivatives(ReadOnlySpan<double> point, Span<double> jet) => DifferentiateLog(point, Cleared(jet));

    /// <summary>Writes the jet of the value on the unconstrained scale of <see cref="Range"/>.</summary>
    public void FreeDerivatives(ReadOnlySpan<double> point, Span<double> jet) => DifferentiateFree(point, Cleared(jet));

    /// <summary><see cref="Derivatives"/> or <see cref="FreeDerivatives"/> at a point in each of the lanes that a mask picks.</summary>
    public void Jets<T>(ReadOnlySpan<T> points, bool free, T wanted, Span<T> jets) where T : struct, IReal<T>
    {
        jets.Clear();
        if (parameter >= 0 && !free)
        {
            (jets[0], jets[DerivativeLayout.First(parameter)]) = (points[parameter], 1);
            return;
        }

        Span<double> point = stackalloc double[points.Length];
        Span<double> jet = stackalloc double[layout.Length(2)];
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!Lane.IsSet(wanted, lane))
                continue;
            for (int i = 0; i < point.Length; i++)
                point[i] = Lane.Of(points[i], lane);
            if (free)
                FreeDerivatives(point, jet);
            else
                Derivatives(point, jet);
            for (int i = 0; i < jet.Length; i++)
                Lane.At(ref jets[i], lane) = jet[i];
        }
    }

    /// <summary>How the target depends on m, where this tail is exp(−m · g(x)).</summary>
    public virtual FormLink LinkTo(Tail form) => FormLink.Other;

    /// <summary>Why the value at an estimate is not finite.</summary>
    public virtual string WhyNotFinite(ReadOnlySpan<double> point) => "at the estimate this target is beyond the range of double precision";

    protected abstract T Evaluate<T>(ReadOnlySpan<T> points) where T : struct, IReal<T>;

    /// <summary>Writes the jet of the value into zeros.</summary>
    protected abstract void Differentiate(ReadOnlySpan<double> point, Span<double> jet);

    protected virtual T EvaluateLog<T>(ReadOnlySpan<T> points) where T : struct, IReal<T> => T.Log(T.Abs(Evaluate(points)));

    protected virtual void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
    {
        Differentiate(point, jet);
        Jet.Log(layout, jet);
    }

    protected virtual void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet)
    {
        Differentiate(point, jet);
        double jacobian = range.Jacobian(jet[0]);
        Jet.ComposeRelative(layout, jet, range.ToFree(jet[0]), jacobian, -jacobian * range.LogJacobianSlope(jet[0]));
    }

    /// <summary>The jet of the value, for a target that is computed by its logarithm.</summary>
    protected void ExponentiateLog(ReadOnlySpan<double> point, Span<double> jet)
    {
        DifferentiateLog(point, jet);
        double value = Math.Exp(jet[0]);
        Jet.Compose(layout, jet, value, value, value);
    }

    private Span<double> Cleared(Span<double> jet)
    {
        jet = jet[..layout.Length(2)];
        jet.Clear();
        return jet;
    }
}
