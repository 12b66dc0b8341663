using System.Diagnostics.CodeAnalysis;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>A double with a bound on its absolute error. A kernel that is run over these shows how many digits its formula keeps.</summary>
/// <remarks>
/// This is running error analysis: inputs are exact, and each operation adds its own rounding to what its operands' errors can do.
/// An overflow has no error, nor has a NaN that no rounding explains, such as the logarithm of what is certainly below 0.
/// </remarks>
internal readonly record struct Tracked(double Value, double Error = 0) : IReal<Tracked>
{
    private const double Rounding = 1.2e-16;

    /// <summary>A value of which no digit is known.</summary>
    public static Tracked Lost => new(double.NaN, double.PositiveInfinity);

    public static int Count => 1;

    public static Tracked LaneIndices => 0;

    private bool IsUndefined => double.IsNaN(Value) && Error == 0;

    private bool HasSign => Error == 0 || Error < Math.Abs(Value);

    public static implicit operator Tracked(double value) => new(value);

    public static Tracked operator +(Tracked left, Tracked right) => double.IsInfinity(left.Value + right.Value)
        ? new(left.Value + right.Value, double.IsFinite(left.Error + right.Error) ? 0 : double.PositiveInfinity)
        : Rounded(left.Value + right.Value, left.Error + right.Error, left, right);

    public static Tracked operator -(Tracked left, Tracked right) => left + -right;

    public static Tracked operator -(Tracked x) => new(-x.Value, x.Error);

    public static Tracked operator *(Tracked left, Tracked right) => Scaled(
        left.Value * right.Value, Math.Abs(left.Value) * right.Error + (Math.Abs(right.Value) + right.Error) * left.Error, left, right);

    public static Tracked operator /(Tracked left, Tracked right)
    {
        double quotient = left.Value / right.Value;
        double least = Math.Min(Math.Abs(right.Value), double.MaxValue) - right.Error;
        double error = double.IsInfinity(right.Value) ? Math.Abs(left.Value) : left.Error + Math.Abs(quotient) * right.Error;
        return Scaled(quotient, right.HasSign ? error / least : double.PositiveInfinity, left, right);
    }

    // A mask covers the error too, so that a value and its error are kept or cleared together.
    public static Tracked operator &(Tracked left, Tracked right) => Of(Plain(left) & Plain(right), (Scalar)left.Error & right.Error);

    public static Tracked operator |(Tracked left, Tracked right) => Of(Plain(left) | Plain(right), (Scalar)left.Error | right.Error);

    public static Tracked operator ^(Tracked left, Tracked right) => Of(Plain(left) ^ Plain(right), (Scalar)left.Error ^ right.Error);

    public static Tracked operator ~(Tracked x) => Of(~Plain(x), ~(Scalar)x.Error);

    public static Tracked operator <(Tracked left, Tracked right) => Mask(Plain(left) < Plain(right));

    public static Tracked operator >(Tracked left, Tracked right) => Mask(Plain(left) > Plain(right));

    public static Tracked operator <=(Tracked left, Tracked right) => Mask(Plain(left) <= Plain(right));

    public static Tracked operator >=(Tracked left, Tracked right) => Mask(Plain(left) >= Plain(right));

    public static Tracked Choose(Tracked mask, Tracked whereSet, Tracked elsewhere) => Any(mask) ? whereSet : elsewhere;

    public static Tracked MultiplyAdd(Tracked left, Tracked right, Tracked addend) => left * right + addend;

    public static Tracked Min(Tracked left, Tracked right) => left.Value < right.Value ? left : right;

    public static Tracked Max(Tracked left, Tracked right) => left.Value > right.Value ? left : right;

    public static Tracked Abs(Tracked x) => new(Math.Abs(x.Value), x.Error);

    public static Tracked Sqrt(Tracked x) => Shrunk(x, Math.Sqrt);

    public static Tracked Exp(Tracked x) => Map(x, Math.Exp);

    public static Tracked Log(Tracked x) => Shrunk(x, Math.Log);

    public static Tracked LogOfNormal(Tracked x) => Log(x);

    public static Tracked ExpM1(Tracked x) => Map(x, static x => Scalar.ExpM1(x).Value);

    public static Tracked Log1P(Tracked x) => Shrunk(x, static x => Scalar.Log1P(x).Value);

    public static bool Any(Tracked mask) => Scalar.Any(Plain(mask));

    public static double Sum(Tracked x) => x.Value;

    public static Tracked FromBits(ulong bits) => Scalar.FromBits(bits).Value;

    public static Tracked AddBits(Tracked left, Tracked right) => Scalar.AddBits(Plain(left), Plain(right)).Value;

    public static Tracked MultiplyBits(Tracked left, Tracked right) => Scalar.MultiplyBits(Plain(left), Plain(right)).Value;

    public static Tracked RotateLeft(Tracked x, [ConstantExpected(Min = 1, Max = 63)] byte count) =>
        Scalar.RotateLeft(Plain(x), count).Value;

    public static Tracked ShiftLeft(Tracked x, int count) => Scalar.ShiftLeft(Plain(x), count).Value;

    public static Tracked ShiftRight(Tracked x, int count) => Scalar.ShiftRight(Plain(x), count).Value;

    /// <summary>Applies a function that is itself accurate, and moves each argument by its error to see what that does.</summary>
    public static Tracked Map<TState>(Tracked x, Tracked y, TState state, Func<double, double, TState, double> function)
    {
        double value = function(x.Value, y.Value, state), error = 0;
        (double xStep, double yStep) = (Step(x), Step(y));
        for (int sign = -1; sign <= 1; sign += 2)
        {
            error = Math.Max(error,
                (xStep == 0 ? 0 : Gap(function(x.Value + sign * xStep, y.Value, state), value) * (x.Error / xStep))
                + (yStep == 0 ? 0 : Gap(function(x.Value, y.Value + sign * yStep, state), value) * (y.Error / yStep)));
        }

        if (x.IsUndefined || y.IsUndefined)
            return double.NaN;
        return double.IsFinite(value)
            ? Rounded(value, error + Rounding * Math.Abs(value) + Underflow(value, x), x, y)
            : new(value, error == 0 && double.IsFinite(x.Error + y.Error) ? 0 : double.PositiveInfinity);

        static double Step(Tracked u) => u.Error == 0 ? 0 : Math.Max(u.Error, 8 * Rounding * Math.Abs(u.Value));
        static double Gap(double moved, double value) => moved.Equals(value) ? 0 : Math.Abs(moved - value);
    }

    public static Tracked Map(Tracked x, Func<double, double> function) => Map(x, 0, function, static (x, _, function) => function(x));

    /// <summary>Applies a function whose value would be in range although its argument has overflowed.</summary>
    private static Tracked Shrunk(Tracked x, Func<double, double> function) =>
        double.IsPositiveInfinity(x.Value) ? new(x.Value, double.PositiveInfinity) : Map(x, function);

    private static Tracked Scaled(double value, double error, Tracked left, Tracked right) => double.IsInfinity(value)
        ? new(value, left.HasSign && right.HasSign ? 0 : double.PositiveInfinity)
        : Rounded(value, error + (right == 0 ? 0 : Underflow(value, left)), left, right);

    private static double Underflow(double value, Tracked operand) => double.IsNormal(value) || operand == 0 ? 0 : double.Epsilon;

    private static Tracked Rounded(double value, double error, Tracked left, Tracked right) =>
        left.IsUndefined || right.IsUndefined ? new Tracked(double.NaN)
        : double.IsNaN(value + error) ? new(value, double.PositiveInfinity)
        : new(value, error + Rounding * Math.Abs(value));

    private static Scalar Plain(Tracked x) => x.Value;

    private static Tracked Of(Scalar value, Scalar error) => new(value.Value, error.Value);

    private static Tracked Mask(Scalar mask) => Of(mask, mask);
}
