using static System.Math;

/// <summary>A density with no tail in closed form, whose parameters have names that R reserves.</summary>
[Distribution]
public partial class ExponentialPower
{
    public static double Pdf([Positive] double t, [Positive] double function, [Positive] double p)
        => p * Exp(-Pow(t / function, p) - Special.LogGamma(1 / p)) / function;
}

[Loss]
public partial class LogCosh
{
    public static double Loss(double estimate, double theta, [Positive] double c) => Log(Cosh(c * (estimate - theta)));
}
