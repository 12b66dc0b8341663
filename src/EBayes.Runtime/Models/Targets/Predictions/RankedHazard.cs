using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Quadrature;
using EBayes.Streams;
using MathNet.Numerics;

namespace EBayes.Targets;

/// <summary>
/// The k-th least of n standard exponentials. It is the cumulative hazard H that units gain up to their k-th failure, whatever their life.
/// </summary>
/// <remarks>
/// Its density is proportional to (1 − e^−H)^(k − 1) · e^(−(n − k + 1) · H). Integrals over it are trapezoid rules in t, where
/// ln H = ln(centre) + width · (t − e^−t). It serves one thread.
/// </remarks>
internal sealed class RankedHazard
{
    /// <summary>How often the step may be halved, and once more.</summary>
    public const int Levels = 8;

    public const double FirstStep = 1.0 / 3;

    /// <summary>Up to this rank, adding the spacings is quicker than inverting the distribution.</summary>
    private const int MostSpacings = 200;

    private readonly List<Node>?[] nodes = new List<Node>[2 * Levels];
    private readonly double logAtCentre;

    public RankedHazard(double rank, double units)
    {
        (Rank, Units, Left) = (rank, units, units - rank + 1);
        Centre = Numerics.Log1P(rank / (Left - 0.5));
        Width = Math.Min(1, Math.Sqrt(rank / (Left - 0.5) / (units + 0.5)) / Centre);
        logAtCentre = Shape(Centre);

        double total = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            for (double t = side * FirstStep / 8; At(t) is { Exists: true, LogWeight: > -45 } node; t += side * FirstStep / 4)
                total += node.Weight * FirstStep / 4;
        }

        logAtCentre += Math.Log(total);
    }

    public double Rank { get; }

    public double Units { get; }

    /// <summary>The units that are at risk just before the failure. The density's tail falls at this rate.</summary>
    public double Left { get; }

    /// <summary>About the mean.</summary>
    public double Centre { get; }

    /// <summary>About the standard deviation of ln H.</summary>
    public double Width { get; }

    public double Density(double hazard) => hazard is > 0 and < double.PositiveInfinity ? Math.Exp(Shape(hazard) - logAtCentre) : 0;

    public double AtMost(double hazard) => double.IsNaN(hazard) ? hazard : hazard <= 0 ? 0
        : Rank == 1 ? -Numerics.ExpM1(-Units * hazard)
        : hazard > 1 ? 1 - Above(hazard) : SpecialFunctions.BetaRegularized(Rank, Left, -Numerics.ExpM1(-hazard));

    /// <summary>The logit of <see cref="AtMost"/>, which resolves both tails.</summary>
    public double Logit(double hazard) => !(hazard > 0) ? Math.Log(AtMost(hazard))
        : Math.Log(hazard > 1 ? SpecialFunctions.BetaRegularized(Rank, Left, -Numerics.ExpM1(-hazard)) : AtMost(hazard))
            - Math.Log(Above(hazard));

    /// <summary>The inverse of <see cref="Logit"/>.</summary>
    public double AtLogit(double logit)
    {
        if (double.IsInfinity(logit))
            return Math.Exp(logit);
        Excess excess = new(this, logit);
        double from = Math.Log(Centre), atFrom = excess.At(from);
        return Math.Exp(Search.RootBeyond(ref excess, from, atFrom, atFrom > 0 ? -Width : Width, 1e-12 * Width));
    }

    public double Draw(ref RandomStream<Scalar> stream)
    {
        if (Rank > MostSpacings && stream.NextUniform().Value is var uniform)
            return AtLogit(Math.Log(uniform / (1 - uniform)));
        double hazard = 0;
        for (int failed = 0; failed < Rank; failed++)
            hazard += stream.NextExponential().Value / (Units - failed);
        return hazard;
    }

    /// <summary>The node that is so many outward on one side, of those that a level adds.</summary>
    public Node At(int level, int side, int index)
    {
        List<Node> known = nodes[2 * level + (side + 1) / 2] ??= [];
        double step = FirstStep / (1 << Math.Max(level - 1, 0)), first = level > 0 ? step / 2 : side > 0 ? 0 : step;
        while (known.Count <= index)
            known.Add(At(side * (first + known.Count * step)));
        return known[index];
    }

    public Node At(double t)
    {
        double decay = Math.Exp(-t), log = Math.Log(Centre) + Width * (t - decay), hazard = Math.Exp(log);
        return new(log is > -690 and < 24, hazard, Shape(hazard) - logAtCentre + log + Math.Log(Width * (1 + decay)));
    }

    /// <summary>The t at which H has a value above 0.</summary>
    public double Position(double hazard)
    {
        double aim = Math.Log(hazard / Centre) / Width, t = aim > -1 ? aim : -Math.Log(-aim);
        for (int i = 0; i < 8; i++)
            t -= (t - Math.Exp(-t) - aim) / (1 + Math.Exp(-t));
        return t;
    }

    private double Above(double hazard) =>
        Rank == 1 ? Math.Exp(-Units * hazard) : SpecialFunctions.BetaRegularized(Left, Rank, Math.Exp(-hazard));

    private double Shape(double hazard) => (Rank - 1) * LogSpace.Complement(-hazard) - Left * hazard;

    /// <summary>A point of the rule, with ln of the density of t. None exists where H would underflow, or beyond H = 2.6e10.</summary>
    public readonly record struct Node(bool Exists, double Hazard, double LogWeight)
    {
        public double Weight { get; } = Math.Exp(LogWeight);
    }

    private readonly struct Excess(RankedHazard ranked, double logit) : IFunction
    {
        public double At(double x) => ranked.Logit(Math.Exp(x)) - logit;
    }
}
