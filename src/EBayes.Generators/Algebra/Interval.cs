namespace EBayes.Generators.Algebra;

/// <summary>Bounds on a formula's values. Whether an end is attained is not tracked: "positive" allows isolated zeros.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Positive => new(0, double.PositiveInfinity);

    public static Interval Negative => new(double.NegativeInfinity, 0);

    public static Interval Unit => new(0, 1);

    /// <summary>1 or −1, or 0 where the sign is not known.</summary>
    public int Sign => Lower >= 0 && Upper > 0 ? 1 : Upper <= 0 && Lower < 0 ? -1 : 0;

    public Interval Magnitude => Sign > 0 ? this : Sign < 0 ? new(-Upper, -Lower) : new(0, Math.Max(-Lower, Upper));

    public static Interval Of(Domain domain) => domain switch
    {
        Domain.Real => All,
        Domain.UnitInterval => Unit,
        _ => Positive,
    };

    public static Interval operator +(Interval left, Interval right) => Hull(left.Lower + right.Lower, left.Upper + right.Upper);

    public static Interval operator *(Interval left, Interval right) => Hull(
        Times(left.Lower, right.Lower), Times(left.Lower, right.Upper), Times(left.Upper, right.Lower), Times(left.Upper, right.Upper));

    public Interval Intersect(Interval other) => With(other, Math.Max, Math.Min);

    /// <summary>The interval whose ends are each picked from those of two.</summary>
    public Interval With(Interval other, Func<double, double, double> lower, Func<double, double, double> upper) =>
        new(lower(Lower, other.Lower), upper(Upper, other.Upper));

    /// <summary>The image under a function that only rises or only falls.</summary>
    public Interval Map(Func<double, double> monotone) => Hull(monotone(Lower), monotone(Upper));

    public Interval Raise(Interval exponent)
    {
        double n = exponent.Lower;
        if (n != exponent.Upper || n % 1 != 0)
            return (Intersect(Positive).Map(Math.Log) * exponent).Map(Math.Exp);

        Interval size = Magnitude.Map(value => Math.Pow(Math.Abs(value), n));
        return n % 2 == 0 || Sign > 0 ? size : Sign < 0 ? size.Map(value => -value) : All;
    }

    private static Interval Hull(params double[] ends) => ends.Any(double.IsNaN) ? All : new(ends.Min(), ends.Max());

    private static double Times(double left, double right) => left == 0 || right == 0 ? 0 : left * right;
}
