using EBayes;
using static System.Math;

namespace Bladder;

/// <summary>The power Lomax distribution. This one formula is all that EBayes is told about it.</summary>
[Distribution]
internal sealed partial class PowerLomax
{
    public static double Survival([Positive] double x, [Positive] double alpha, [Positive] double power, [Positive] double scale)
        => Pow(1 + Pow(x / scale, power), -alpha);
}
