namespace EBayes.Functions;

/// <summary>A function's value and its first three derivatives in the shape of a gamma distribution.</summary>
internal readonly record struct ShapeJet(double Value, double First = 0, double Second = 0, double Third = 0)
{
    public double this[int order] => order switch { 0 => Value, 1 => First, 2 => Second, _ => Third };

    public static ShapeJet operator +(ShapeJet f, ShapeJet g) =>
        new(f.Value + g.Value, f.First + g.First, f.Second + g.Second, f.Third + g.Third);

    public static ShapeJet operator -(ShapeJet f, ShapeJet g) =>
        new(f.Value - g.Value, f.First - g.First, f.Second - g.Second, f.Third - g.Third);

    public static ShapeJet operator *(double c, ShapeJet f) => new(c * f.Value, c * f.First, c * f.Second, c * f.Third);

    /// <summary>Leibniz's rule for f = q · g, solved for the derivatives of q in turn.</summary>
    public static ShapeJet operator /(ShapeJet f, ShapeJet g)
    {
        double inverse = 1 / g.Value;
        double value = f.Value * inverse;
        double first = (f.First - value * g.First) * inverse;
        double second = (f.Second - value * g.Second - 2 * first * g.First) * inverse;
        return new(value, first, second, (f.Third - value * g.Third - 3 * (first * g.Second + second * g.First)) * inverse);
    }

    public ShapeJet Exp()
    {
        double power = Math.Exp(Value);
        return power == 0 ? default : Chain(power, power, power, power);
    }

    public ShapeJet Log() => (1 / Value * this).Chain(Math.Log(Value), 1, -1, 2);

    /// <summary>ln(1 + f).</summary>
    public ShapeJet Log1P() => (1 / (1 + Value) * this).Chain(LogSpace.Log1P(Value), 1, -1, 2);

    /// <summary>ln(1 − e^f).</summary>
    public ShapeJet LogComplement()
    {
        double log = LogSpace.Complement(Value);
        double odds = Math.Exp(Value - log);
        return odds == 0 ? default : Chain(log, -odds, -odds * (1 + odds), -odds * (1 + odds) * (1 + 2 * odds));
    }

    /// <summary>The jet of h(f), from the value and the derivatives of h.</summary>
    private ShapeJet Chain(double value, double first, double second, double third) => new(
        value,
        first * First,
        first * Second + second * First * First,
        first * Third + 3 * second * First * Second + third * First * First * First);
}
