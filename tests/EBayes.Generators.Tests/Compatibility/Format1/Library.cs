// The source of Library.dll, which release 1.0.0 compiled. It has each kind of declaration, and each way of deriving one.
using EBayes;
using EBayes.Definitions;
using static System.Math;

namespace Stored;

[Distribution]
public partial class Stretched
{
    public static double Survival([Positive] double x, [Positive] double rate, [Positive] double power) => Exp(-rate * Pow(x, power));
}

[Distribution]
public partial class HalfCauchy
{
    public static double Pdf([Positive] double x, [Positive] double scale) => 2 * scale / (PI * (scale * scale + x * x));
}

[Loss]
public partial class Relative
{
    public static double Loss(double estimate, double theta) => Pow(estimate / theta - 1, 2);
}

[Prior]
public partial class ExponentialPrior
{
    public static double Density([Positive] double theta, [Positive] double rate) => Exp(-rate * theta);
}

[Hyperprior]
public partial class Parabola
{
    public static double Density(double u) => u * u;
}

[Estimators<Stretched>("rate")]
[WithLoss<Relative>, WithHyperprior<Parabola, Uniform>(Rate = [2])]
public static partial class RateEstimators;
