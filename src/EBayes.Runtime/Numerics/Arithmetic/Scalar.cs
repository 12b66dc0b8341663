using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>One double, for code that is written over <see cref="IReal{T}"/>.</summary>
internal readonly struct Scalar(double value) : IReal<Scalar>
{
    public static int Count => 1;

    public static Scalar LaneIndices => 0;

    public double Value { get; } = value;

    private ulong Bits => BitConverter.DoubleToUInt64Bits(Value);

    public static implicit operator Scalar(double value) => new(value);

    public static Scalar operator +(Scalar left, Scalar right) => new(left.Value + right.Value);

    public static Scalar operator -(Scalar left, Scalar right) => new(left.Value - right.Value);

    public static Scalar operator *(Scalar left, Scalar right) => new(left.Value * right.Value);

    public static Scalar operator /(Scalar left, Scalar right) => new(left.Value / right.Value);

    public static Scalar operator &(Scalar left, Scalar right) => FromBits(left.Bits & right.Bits);

    public static Scalar operator |(Scalar left, Scalar right) => FromBits(left.Bits | right.Bits);

    public static Scalar operator ^(Scalar left, Scalar right) => FromBits(left.Bits ^ right.Bits);

    public static Scalar operator -(Scalar x) => new(-x.Value);

    public static Scalar operator ~(Scalar x) => FromBits(~x.Bits);

    public static Scalar operator <(Scalar left, Scalar right) => Mask(left.Value < right.Value);

    public static Scalar operator >(Scalar left, Scalar right) => Mask(left.Value > right.Value);

    public static Scalar operator <=(Scalar left, Scalar right) => Mask(left.Value <= right.Value);

    public static Scalar operator >=(Scalar left, Scalar right) => Mask(left.Value >= right.Value);

    public static Scalar Choose(Scalar mask, Scalar whereSet, Scalar elsewhere) => Any(mask) ? whereSet : elsewhere;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Scalar MultiplyAdd(Scalar left, Scalar right, Scalar addend) =>
        double.MultiplyAddEstimate(left.Value, right.Value, addend.Value);

    public static Scalar Min(Scalar left, Scalar right) => double.MinNative(left.Value, right.Value);

    public static Scalar Max(Scalar left, Scalar right) => double.MaxNative(left.Value, right.Value);

    public static Scalar Abs(Scalar x) => Math.Abs(x.Value);

    public static Scalar Sqrt(Scalar x) => Math.Sqrt(x.Value);

    public static Scalar Exp(Scalar x) => Math.Exp(x.Value);

    public static Scalar Log(Scalar x) => Math.Log(x.Value);

    public static Scalar LogOfNormal(Scalar x) => Math.Log(x.Value);

    public static Scalar ExpM1(Scalar x) => Elementary.ExpM1(x);

    public static Scalar Log1P(Scalar x) => Elementary.Log1P(x);

    public static bool Any(Scalar mask) => mask.Bits != 0;

    public static double Sum(Scalar x) => x.Value;

    public static Scalar FromBits(ulong bits) => new(BitConverter.UInt64BitsToDouble(bits));

    public static Scalar AddBits(Scalar left, Scalar right) => FromBits(left.Bits + right.Bits);

    public static Scalar MultiplyBits(Scalar left, Scalar right) => FromBits(left.Bits * right.Bits);

    public static Scalar RotateLeft(Scalar x, [ConstantExpected(Min = 1, Max = 63)] byte count) =>
        FromBits(ulong.RotateLeft(x.Bits, count));

    public static Scalar ShiftLeft(Scalar x, int count) => FromBits(x.Bits << count);

    public static Scalar ShiftRight(Scalar x, int count) => FromBits(x.Bits >> count);

    private static Scalar Mask(bool holds) => FromBits(holds ? ulong.MaxValue : 0);
}
