using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>As many doubles as the CPU's usual vector holds: four with AVX2, two with SSE or Neon.</summary>
internal readonly struct Lanes(Vector<double> value) : IReal<Lanes>
{
    private readonly Vector<double> value = value;

    public static int Count => Vector<double>.Count;

    public static Lanes LaneIndices => new(Vector.AsVectorDouble(Vector<ulong>.Indices));

    public static implicit operator Lanes(double value) => new(Vector.Create(value));

    public static Lanes operator +(Lanes left, Lanes right) => new(left.value + right.value);

    public static Lanes operator -(Lanes left, Lanes right) => new(left.value - right.value);

    public static Lanes operator *(Lanes left, Lanes right) => new(left.value * right.value);

    public static Lanes operator /(Lanes left, Lanes right) => new(left.value / right.value);

    public static Lanes operator &(Lanes left, Lanes right) => new(left.value & right.value);

    public static Lanes operator |(Lanes left, Lanes right) => new(left.value | right.value);

    public static Lanes operator ^(Lanes left, Lanes right) => new(left.value ^ right.value);

    public static Lanes operator -(Lanes x) => new(-x.value);

    public static Lanes operator ~(Lanes x) => new(~x.value);

    public static Lanes operator <(Lanes left, Lanes right) => new(Vector.LessThan<double>(left.value, right.value));

    public static Lanes operator >(Lanes left, Lanes right) => new(Vector.GreaterThan<double>(left.value, right.value));

    public static Lanes operator <=(Lanes left, Lanes right) => new(Vector.LessThanOrEqual<double>(left.value, right.value));

    public static Lanes operator >=(Lanes left, Lanes right) => new(Vector.GreaterThanOrEqual<double>(left.value, right.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Choose(Lanes mask, Lanes whereSet, Lanes elsewhere) =>
        new(Vector.ConditionalSelect(mask.value, whereSet.value, elsewhere.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes left, Lanes right, Lanes addend) =>
        new(Vector.MultiplyAddEstimate(left.value, right.value, addend.value));

    public static Lanes Abs(Lanes x) => new(Vector.Abs(x.value));

    public static Lanes Min(Lanes left, Lanes right) => new(Vector.MinNative(left.value, right.value));

    public static Lanes Max(Lanes left, Lanes right) => new(Vector.MaxNative(left.value, right.value));

    public static Lanes Sqrt(Lanes x) => new(Vector.SquareRoot(x.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x) => Elementary.Exp(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x) => Elementary.Log(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LogOfNormal(Lanes x) => Elementary.LogOfNormal(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ExpM1(Lanes x) => Elementary.ExpM1(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log1P(Lanes x) => Elementary.Log1P(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes mask) => Vector.AsVectorUInt64(mask.value) != Vector<ulong>.Zero;

    public static double Sum(Lanes x) => Vector.Sum(x.value);

    public static Lanes FromBits(ulong bits) => new(Vector.AsVectorDouble(Vector.Create(bits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes AddBits(Lanes left, Lanes right) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(left.value) + Vector.AsVectorUInt64(right.value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyBits(Lanes left, Lanes right) =>
        new(Vector.AsVectorDouble(Vector.AsVectorUInt64(left.value) * Vector.AsVectorUInt64(right.value)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes RotateLeft(Lanes x, [ConstantExpected(Min = 1, Max = 63)] byte count) =>
        ShiftLeft(x, count) | ShiftRight(x, 64 - count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ShiftLeft(Lanes x, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(x.value) << count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ShiftRight(Lanes x, int count) => new(Vector.AsVectorDouble(Vector.AsVectorUInt64(x.value) >>> count));
}
