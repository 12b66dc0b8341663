using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>Finds whether a declared target stays above 0, and below 0 or 1, by trying it all over a distribution's parameters.</summary>
/// <remarks>
/// Bounds on the formula's parts would not do: they cannot tell that 3S² − 2S³ or S(age + t) / S(age) is a chance.
/// </remarks>
internal static class TargetRange
{
    private const int Trials = 256;

    /// <summary>The rounding that a value may have, if no cumulative hazard in it is beyond <see cref="MostHazard"/>.</summary>
    private const double Slack = 1e-7, MostHazard = 1e4;

    /// <summary>The standard deviations of the trials, on the scale of a logarithm or a logit.</summary>
    private static ReadOnlySpan<double> Spreads => [0.5, 2, 6, 15];

    public static Bounds Of(DeclaredTarget target, DistributionModel distribution)
    {
        double[] point = [.. distribution.Parameters.Select(_ => double.NaN)];
        LifeReadings readings = new(target, new Life(distribution, [.. point]));
        Span<Scalar> taken = new Scalar[readings.Count];
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(0), 0);
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int trial = 0; trial < Trials; trial++)
        {
            for (int i = 0; i < point.Length; i++)
            {
                stream.NextNormals(out Scalar normal, out _);
                (Bounds range, double free) =
                    (distribution.Parameters[i].Range, Spreads[(int)(4 * stream.NextUniform().Value)] * normal.Value);
                point[i] = range.IsLine ? Math.Sinh(free) : range.FromFree(Math.Clamp(free, -30, 30));
            }

            if (Bounds.Of(distribution.Support, point) is var support && !(support.Lower < support.Upper))
                continue;
            readings.Read(Lane.Vectors<Scalar>(point.AsSpan()), taken);
            if (!IsRemote(target.Model, taken)
                && target.Model.Kernel<Scalar>().Value(taken, target.Constants).Value is var value and not double.NaN)
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
        }

        return !(least < most) ? Bounds.Line : new(
            least >= -Slack * Math.Min(most, 1) ? 0 : double.NegativeInfinity,
            most <= 0 ? 0 : most <= 1 + Slack ? 1 : double.PositiveInfinity);
    }

    private static bool IsRemote(TargetModel model, ReadOnlySpan<Scalar> taken)
    {
        for (int i = 0; i < taken.Length; i++)
        {
            if (model.Readings[i].Kind == ReadingKind.CumulativeHazard && taken[i].Value > MostHazard)
                return true;
        }

        return false;
    }
}
