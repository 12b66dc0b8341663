using EBayes.Definitions;
using static System.Math;

namespace EBayes.Runtime.Tests.Targets;

[Target]
public partial class TwoOfThree
{
    public static double Value(ILife life, [Positive] double t) => 3 * Pow(life.Survival(t), 2) - 2 * Pow(life.Survival(t), 3);
}

[Target]
public partial class PerformanceIndex
{
    public static double Value([Parameter] double rate, double limit) => 1 - limit * rate;
}

[Target]
public partial class MedianResidual
{
    public static double Value(ILife life, double age) => life.Quantile(1 - 0.5 * life.Survival(age)) - age;
}

/// <summary>Every kind of reading, each at an argument that moves.</summary>
[Target]
public partial class Tangle
{
    public static double Value(ILife life, double c) =>
        life.Cdf(c * life.Mean()) + life.Hazard(life.Quantile(0.3)) * life.Pdf(life.Mean() + c) - Log(life.Pdf(c));
}

[Loss]
public partial class CubedDistance
{
    public static double Loss(double estimate, double theta) => Pow(Abs(estimate - theta), 3);
}

[Estimators<Exponential>]
[WithLoss<Squared>]
[WithTarget<SeriesTarget>(0.5, 3)]
[WithTarget<PerformanceIndex>(0.2, Name = "Index")]
[WithTarget(Characteristic.Future, 1, Among = 5)]
[WithTarget(Characteristic.Next, 1)]
[WithTarget(Characteristic.Failures, 0.5)]
public partial class SystemEstimators;

[Estimators<Exponential>]
[WithRegression("rate ~ log(volts)")]
[WithTarget<TwoOfThree>(10)]
[WithTarget(Characteristic.Future, 1, Among = 4)]
[WithTarget(Characteristic.Failures, 50)]
public partial class OvenSystems;
