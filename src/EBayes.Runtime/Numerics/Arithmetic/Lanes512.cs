using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>Eight doubles in an AVX-512 register.</summary>
internal readonly struct Lanes512(Vector512<double> value) : IReal<Lanes512>
{
    private readonly Vector512<double> value = value;

    public static int Count => Vector512<double>.Count;

    public static Lanes512 LaneIndices => new(Vector512<ulong>.Indices.AsDouble());

    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.value + right.value);

    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.value - right.value);

    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.value * right.value);

    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.value / right.value);

    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left.value & right.value);

    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.value | right.value);

    public static Lanes512 operator ^(Lanes512 left, Lanes512 right) => new(left.value ^ right.value);

    public static Lanes512 operator -(Lanes512 x) => new(-x.value);

    public static Lanes512 operator ~(Lanes512 x) => new(~x.value);

    public static Lanes512 operator <(Lanes512 left, Lanes512 right) => new(Vector512.LessThan(left.value, right.value));

    public static Lanes512 operator >(Lanes512 left, Lanes512 right) => new(Vector512.GreaterThan(left.value, right.value));

    public static Lanes512 operator <=(Lanes512 left, Lanes512 right) => new(Vector512.LessThanOrEqual(left.value, right.value));

    public static Lanes512 operator >=(Lanes512 left, Lanes512 right) => new(Vector512.GreaterThanOrEqual(left.value, right.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Choose(Lanes512 mask, Lanes512 whereSet, Lanes512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.value, whereSet.value, elsewhere.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left.value, right.value, addend.value));

    public static Lanes512 Abs(Lanes512 x) => new(Vector512.Abs(x.value));

    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left.value, right.value));

    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.value, right.value));

    public static Lanes512 Sqrt(Lanes512 x) => new(Vector512.Sqrt(x.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Exp(Lanes512 x) => new(Elementary512.Exp(x.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Log(Lanes512 x) => new(Elementary512.Log(x.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 LogOfNormal(Lanes512 x) => new(Elementary512.Log(x.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ExpM1(Lanes512 x) => Elementary.ExpM1(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 Log1P(Lanes512 x) => Elementary.Log1P(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes512 mask) => mask.value.AsUInt64() != Vector512<ulong>.Zero;

    public static double Sum(Lanes512 x) => Vector512.Sum(x.value);

    public static Lanes512 FromBits(ulong bits) => new(Vector512.Create(bits).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 AddBits(Lanes512 left, Lanes512 right) =>
        new((left.value.AsUInt64() + right.value.AsUInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 MultiplyBits(Lanes512 left, Lanes512 right) =>
        new((left.value.AsUInt64() * right.value.AsUInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 RotateLeft(Lanes512 x, [ConstantExpected(Min = 1, Max = 63)] byte count) =>
        new(Avx512F.RotateLeft(x.value.AsUInt64(), count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ShiftLeft(Lanes512 x, int count) => new((x.value.AsUInt64() << count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512 ShiftRight(Lanes512 x, int count) => new((x.value.AsUInt64() >>> count).AsDouble());
}
