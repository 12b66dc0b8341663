using EBayes.Definitions;

namespace EBayes.Runtime.Tests.Families;

[Distribution<CureFamily, Weibull>]
internal sealed partial class CuredWeibull;

[Distribution<CureFamily, Exponential>]
internal sealed partial class CuredExponential;

[Distribution<ShiftedFamily, Weibull>]
internal sealed partial class ShiftedWeibull;

[Distribution<ShiftedFamily, Exponential>]
internal sealed partial class ShiftedExponential;

[Distribution<MixtureFamily, Normal, Normal>]
internal sealed partial class TwoNormals;

[Distribution<StepStressFamily, Weibull>]
internal sealed partial class SteppedWeibull;

/// <summary>The density 1 + slope · (2x − 1).</summary>
[Distribution]
internal sealed partial class Sloped
{
    public static double Cdf([UnitInterval] double x, [Between(-1, 1)] double slope) => x + slope * (x * x - x);
}

/// <summary>The hazard rate + wear · x.</summary>
[Distribution]
internal sealed partial class LinearHazard
{
    public static double Survival([Positive] double x, [Positive] double rate, [NonNegative] double wear) =>
        Math.Exp(-rate * x - wear * x * x / 2);
}
