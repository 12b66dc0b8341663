using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>
/// Two AVX-512 registers that advance together, so that in a long chain of dependent steps one works while the other waits.
/// </summary>
internal readonly struct Lanes1024(Vector512<double> low, Vector512<double> high) : IReal<Lanes1024>
{
    private readonly Vector512<double> low = low;
    private readonly Vector512<double> high = high;

    public static int Count => 2 * Vector512<double>.Count;

    public static Lanes1024 LaneIndices => new(Vector512<ulong>.Indices.AsDouble(), Vector512.CreateSequence(8UL, 1UL).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes1024(double value) => new(Vector512.Create(value), Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator +(Lanes1024 a, Lanes1024 b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator -(Lanes1024 a, Lanes1024 b) => new(a.low - b.low, a.high - b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator *(Lanes1024 a, Lanes1024 b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator /(Lanes1024 a, Lanes1024 b) => new(a.low / b.low, a.high / b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator &(Lanes1024 a, Lanes1024 b) => new(a.low & b.low, a.high & b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator |(Lanes1024 a, Lanes1024 b) => new(a.low | b.low, a.high | b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator ^(Lanes1024 a, Lanes1024 b) => new(a.low ^ b.low, a.high ^ b.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator -(Lanes1024 x) => new(-x.low, -x.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator ~(Lanes1024 x) => new(~x.low, ~x.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator <(Lanes1024 a, Lanes1024 b) =>
        new(Vector512.LessThan(a.low, b.low), Vector512.LessThan(a.high, b.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator >(Lanes1024 a, Lanes1024 b) =>
        new(Vector512.GreaterThan(a.low, b.low), Vector512.GreaterThan(a.high, b.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator <=(Lanes1024 a, Lanes1024 b) =>
        new(Vector512.LessThanOrEqual(a.low, b.low), Vector512.LessThanOrEqual(a.high, b.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 operator >=(Lanes1024 a, Lanes1024 b) =>
        new(Vector512.GreaterThanOrEqual(a.low, b.low), Vector512.GreaterThanOrEqual(a.high, b.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Choose(Lanes1024 mask, Lanes1024 whereSet, Lanes1024 elsewhere) => new(
        Vector512.ConditionalSelect(mask.low, whereSet.low, elsewhere.low),
        Vector512.ConditionalSelect(mask.high, whereSet.high, elsewhere.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 MultiplyAdd(Lanes1024 left, Lanes1024 right, Lanes1024 addend) =>
        new(Avx512F.FusedMultiplyAdd(left.low, right.low, addend.low), Avx512F.FusedMultiplyAdd(left.high, right.high, addend.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Min(Lanes1024 left, Lanes1024 right) =>
        new(Avx512F.Min(left.low, right.low), Avx512F.Min(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Max(Lanes1024 left, Lanes1024 right) =>
        new(Avx512F.Max(left.low, right.low), Avx512F.Max(left.high, right.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Abs(Lanes1024 x) => new(Vector512.Abs(x.low), Vector512.Abs(x.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Sqrt(Lanes1024 x) => new(Vector512.Sqrt(x.low), Vector512.Sqrt(x.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Exp(Lanes1024 x) => new(Elementary512.Exp(x.low), Elementary512.Exp(x.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Log(Lanes1024 x) => new(Elementary512.Log(x.low), Elementary512.Log(x.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 LogOfNormal(Lanes1024 x) => new(Elementary512.Log(x.low), Elementary512.Log(x.high));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 ExpM1(Lanes1024 x) => Elementary.ExpM1(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 Log1P(Lanes1024 x) => Elementary.Log1P(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(Lanes1024 mask) => (mask.low | mask.high).AsUInt64() != Vector512<ulong>.Zero;

    public static double Sum(Lanes1024 x) => Vector512.Sum(x.low + x.high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 FromBits(ulong bits) => new(Vector512.Create(bits).AsDouble(), Vector512.Create(bits).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 AddBits(Lanes1024 left, Lanes1024 right) =>
        new((left.low.AsUInt64() + right.low.AsUInt64()).AsDouble(), (left.high.AsUInt64() + right.high.AsUInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 MultiplyBits(Lanes1024 left, Lanes1024 right) =>
        new((left.low.AsUInt64() * right.low.AsUInt64()).AsDouble(), (left.high.AsUInt64() * right.high.AsUInt64()).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 RotateLeft(Lanes1024 x, [ConstantExpected(Min = 1, Max = 63)] byte count) =>
        new(Avx512F.RotateLeft(x.low.AsUInt64(), count).AsDouble(), Avx512F.RotateLeft(x.high.AsUInt64(), count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 ShiftLeft(Lanes1024 x, int count) =>
        new((x.low.AsUInt64() << count).AsDouble(), (x.high.AsUInt64() << count).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes1024 ShiftRight(Lanes1024 x, int count) =>
        new((x.low.AsUInt64() >>> count).AsDouble(), (x.high.AsUInt64() >>> count).AsDouble());
}
