using static System.Math;

namespace EBayes.Runtime.Tests.Posteriors;

[Prior]
public partial class FlatLinePrior
{
    public static double Density(double theta) => 1;
}

[Prior]
public partial class LaplacePrior
{
    public static double Density(double theta, double centre) => Exp(-Abs(theta - centre));
}

[Prior]
public partial class PowerLawPrior
{
    public static double Density([Positive] double theta, double power) => Pow(theta, power);
}

[Hyperprior]
public partial class TentHyperprior
{
    public static double Density(double u) => 0.7 - Abs(u - 0.3);
}

[Hyperprior]
public partial class ReciprocalPowerHyperprior
{
    public static double Density(double u, double power) => Pow(u, -power);
}

/// <summary>Smooth, with no rule in moments.</summary>
[Loss]
public partial class PseudoHuberLoss
{
    public static double Loss(double estimate, double theta) => Sqrt(0.01 + (estimate - theta) * (estimate - theta)) - 0.1;
}

/// <summary>Has a kink. Under Gamma(A, B) its estimate is the median of Gamma(A − 1, B).</summary>
[Loss]
public partial class RelativeAbsoluteLoss
{
    public static double Loss(double estimate, double theta) => Abs(estimate - theta) / theta;
}

[Prior]
public partial class CauchyPrior
{
    public static double Density(double theta, double centre, [Positive] double scale) => 1 / (1 + Pow((theta - centre) / scale, 2));
}

/// <summary>Two experts who disagree.</summary>
[Prior]
public partial class TwoPeaksPrior
{
    public static double Density(double theta, double first, double second) =>
        Exp(-Pow(theta - first, 2) / 2) + Exp(-Pow(theta - second, 2) / 2);
}

[Distribution]
public partial class UnitCauchy
{
    public static double Cdf(double x, double location) => 0.5 + Atan(x - location) / PI;
}
