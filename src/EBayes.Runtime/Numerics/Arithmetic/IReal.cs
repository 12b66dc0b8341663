using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;

namespace EBayes.Compiled;

/// <summary>One double, or a SIMD vector of them. A formula written once over this interface runs at every width.</summary>
/// <remarks>No lane's result depends on another lane. A comparison gives a mask: all bits set where it holds.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IReal<T> where T : struct, IReal<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    /// <summary>The same value in every lane.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>The difference.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>The product.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>The negation.</summary>
    static abstract T operator -(T value);

    /// <summary>The mask of lanes where left is less.</summary>
    static abstract T operator <(T left, T right);

    /// <summary>The mask of lanes where left is greater.</summary>
    static abstract T operator >(T left, T right);

    /// <summary>The mask of lanes where left is less or equal.</summary>
    static abstract T operator <=(T left, T right);

    /// <summary>The mask of lanes where left is greater or equal.</summary>
    static abstract T operator >=(T left, T right);

    /// <summary>The bits set in both.</summary>
    static abstract T operator &(T left, T right);

    /// <summary>The bits set in either.</summary>
    static abstract T operator |(T left, T right);

    /// <summary>The bits set in exactly one.</summary>
    static abstract T operator ^(T left, T right);

    /// <summary>The bits that are not set.</summary>
    static abstract T operator ~(T value);

    /// <summary>Takes each lane from one of two values, by a mask.</summary>
    static abstract T Choose(T mask, T whereSet, T elsewhere);

    /// <summary>left · right + addend, rounded once where the CPU can.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>|x|.</summary>
    static abstract T Abs(T x);

    /// <summary>The lesser. A NaN on the right comes through; one on the left may not.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The greater. A NaN on the right comes through; one on the left may not.</summary>
    static abstract T Max(T left, T right);

    /// <summary>√x.</summary>
    static abstract T Sqrt(T x);

    /// <summary>e^x.</summary>
    static abstract T Exp(T x);

    /// <summary>ln x.</summary>
    static abstract T Log(T x);

    /// <summary>e^x − 1, accurate near 0.</summary>
    static abstract T ExpM1(T x);

    /// <summary>ln(1 + x), accurate near 0.</summary>
    static abstract T Log1P(T x);

    /// <summary>Whether a mask is set in some lane.</summary>
    internal static abstract bool Any(T mask);

    /// <summary>The sum of the lanes.</summary>
    internal static abstract double Sum(T value);

    /// <summary>ln x for a finite, normal x above 0, which spares the checks of <see cref="Log"/>.</summary>
    internal static abstract T LogOfNormal(T x);

    internal static abstract T FromBits(ulong bits);

    /// <summary>The integers 0, 1, 2, … as the lanes' bits.</summary>
    internal static abstract T LaneIndices { get; }

    internal static abstract T AddBits(T left, T right);

    internal static abstract T MultiplyBits(T left, T right);

    internal static abstract T RotateLeft(T value, [ConstantExpected(Min = 1, Max = 63)] byte count);

    internal static abstract T ShiftLeft(T value, int count);

    internal static abstract T ShiftRight(T value, int count);
}
