using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>Finds whether a declared target stays above 0, and below 0 or 1, by searching a distribution's parameters for it.</summary>
/// <remarks>Bounds on the formula's parts would not do: they cannot tell that 3S² − 2S³ or S(age + t) / S(age) is a chance.</remarks>
internal sealed class TargetRange
{
    /// <summary>The points that are spread over all parameters, and then the steps from the least value and from the greatest.</summary>
    private const int Trials = 256, Steps = 384;

    /// <summary>The rounding that a value may have, if no cumulative hazard in it is beyond <see cref="MostHazard"/>.</summary>
    private const double Slack = 1e-7, MostHazard = 1e4;

    private readonly DeclaredTarget target;
    private readonly DistributionModel distribution;
    private readonly LifeReadings readings;
    private RandomStream<Scalar> stream = new(StreamKey.FromSeed(0), 0);
    private (double Value, double[] Free) least, most;

    private TargetRange(DeclaredTarget target, DistributionModel distribution)
    {
        double[] centre = new double[distribution.Parameters.Count];
        (this.target, this.distribution) = (target, distribution);
        (least, most) = ((double.PositiveInfinity, centre), (double.NegativeInfinity, centre));
        readings = new(target, new Life(distribution, Array.ConvertAll(centre, _ => double.NaN)));
    }

    private bool IsPositive => least.Value >= -Slack * Math.Min(most.Value, 1);

    private bool IsAtMostOne => most.Value <= 1 + Slack;

    public static Bounds Of(DeclaredTarget target, DistributionModel distribution) => new TargetRange(target, distribution).Search();

    private Bounds Search()
    {
        double[] centre = least.Free;
        for (int trial = 0; trial < Trials; trial++)
            Try(centre, [0.5, 2, 6, 15]);
        for (int step = 0; step < Steps; step++)
        {
            if (IsPositive)
                Try(least.Free, [0, 0.01, 0.1, 1, 3]);
            if (IsAtMostOne)
                Try(most.Free, [0, 0.01, 0.1, 1, 3]);
        }

        return least.Value > most.Value ? Bounds.Line
            : new(IsPositive ? 0 : double.NegativeInfinity, !IsAtMostOne ? double.PositiveInfinity : IsPositive || most.Value > 0 ? 1 : 0);
    }

    /// <summary>Tries a point about another, with one of some standard deviations for each parameter's logarithm or logit.</summary>
    private void Try(double[] about, ReadOnlySpan<double> spreads)
    {
        (double[] free, double[] point) = (new double[about.Length], new double[about.Length]);
        for (int i = 0; i < point.Length; i++)
        {
            stream.NextNormals(out Scalar normal, out _);
            free[i] = Math.Clamp(about[i] + spreads[(int)(spreads.Length * stream.NextUniform().Value)] * normal.Value, -30, 30);
            point[i] = distribution.Parameters[i].Range is { IsLine: false } range ? range.FromFree(free[i]) : Math.Sinh(free[i]);
        }

        if (Bounds.Of(distribution.Support, point) is var support && !(support.Lower < support.Upper))
            return;
        Span<Scalar> taken = new Scalar[readings.Count];
        readings.Read(Lane.Vectors<Scalar>(point.AsSpan()), taken);
        for (int i = 0; i < taken.Length; i++)
        {
            if (target.Model.Readings[i].Kind == ReadingKind.CumulativeHazard && taken[i].Value > MostHazard)
                return;
        }

        double value = target.Model.Kernel<Scalar>().Value(taken, target.Constants).Value;
        (least, most) = (value < least.Value ? (value, free) : least, value > most.Value ? (value, free) : most);
    }
}
