using static System.Math;

/// <summary>A density with no tail in closed form, whose parameters have names that R reserves.</summary>
[Distribution]
public partial class ExponentialPower
{
    public static double Pdf([Positive] double t, [Positive] double function, [Positive] double p)
        => p * Exp(-Pow(t / function, p) - Special.LogGamma(1 / p)) / function;
}

/// <summary>A density whose lower tail falls too steeply for an integral that is not scaled to it.</summary>
[Distribution]
public partial class InverseGamma
{
    public static double Pdf([Positive] double x, [Positive] double a, [Positive] double b)
        => Pow(b / x, a) * Exp(-b / x - Special.LogGamma(a)) / x;
}

[Loss]
public partial class LogCosh
{
    public static double Loss(double estimate, double theta, [Positive] double c) => Log(Cosh(c * (estimate - theta)));
}

[Transform]
public partial class Kelvin
{
    public static double Term(double celsius) => 1 / (celsius + 273.15);
}

/// <summary>A life that depends on a covariate through no link.</summary>
[Distribution]
public partial class Heated
{
    public static double Survival([Positive] double x, [Covariate] double heat, [Positive] double life, double b, [Positive] double shape)
        => Exp(-Pow(x * Exp(b * heat / 100) / life, shape));
}
