using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Decisions;

/// <summary>
/// A moment's function at some values of a target, written e^Centre · (Offset + term). The centre keeps the terms from overflowing,
/// and an offset of 1 keeps the digits of a logarithm near 0, as for a LINEX constant of 1e-9.
/// </summary>
internal sealed class MomentTerms(Moment moment)
{
    private double[] terms = [];
    private int count;

    public Moment Moment { get; } = moment;

    public double Centre { get; private set; }

    public double Offset { get; private set; }

    public ReadOnlySpan<double> Terms => terms.AsSpan(0, count);

    /// <summary>ln of θ^Power · e^(Rate · θ), from θ and ln |θ|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponent(Moment moment, double value, double log) =>
        (moment.Power == 0 ? 0 : moment.Power * log) + (moment.Rate == 0 ? 0 : moment.Rate * value);

    /// <summary>Computes the terms, centred where they weigh most.</summary>
    /// <param name="values">The target's values.</param>
    /// <param name="logs">ln of their absolute values.</param>
    /// <param name="logWeights">ln of their weights; empty if all are equal.</param>
    /// <param name="wide">Whether to use vector instructions.</param>
    public void Fill(ReadOnlySpan<double> values, ReadOnlySpan<double> logs, ReadOnlySpan<double> logWeights, bool wide)
    {
        count = values.Length;
        if (terms.Length < Lane.Padded(count))
            terms = new double[2 * Lane.Padded(count)];
        Moment moment = Moment;
        Span<double> exponents = terms.AsSpan(0, count);
        double centre = double.NegativeInfinity, heaviest = centre;
        bool negative = false;
        for (int i = 0; i < exponents.Length; i++)
        {
            double exponent = exponents[i] = Exponent(moment, values[i], logs[i]);
            double weight = logWeights.IsEmpty ? exponent : exponent + logWeights[i];
            if (weight > heaviest)
                (centre, heaviest) = (exponent, weight);
            negative |= values[i] < 0;
        }

        // The function may vanish everywhere, as e^(−θ) does for a target that is infinite.
        foreach (ref double exponent in exponents)
            exponent = exponent == centre ? 0 : exponent - centre;
        bool signed = moment.Logs > 0 || (negative && moment.Power != 0);
        Exponentials.Apply(terms.AsSpan(0, Lane.Padded(count)), lessOne: !signed, wide);
        (Centre, Offset) = (centre, signed ? 0 : 1);
        for (int i = 0; signed && i < count; i++)
            terms[i] *= values[i] >= 0 ? Math.Pow(logs[i], moment.Logs) : moment.Logs > 0 ? double.NaN : Math.Pow(-1, moment.Power);
    }

    /// <summary>The moment and ln of its absolute value, from the mean of the terms.</summary>
    public (double Value, double Log) From(double mean)
    {
        (Scalar value, Scalar log) = From<Scalar>(mean);
        return (value.Value, log.Value);
    }

    /// <inheritdoc cref="From(double)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T Value, T Log) From<T>(T mean) where T : struct, IReal<T>
    {
        T log = Centre + (Offset == 0 ? T.Log(T.Abs(mean)) : T.Log1P(mean)), size = T.Exp(log);
        return (T.Choose(Offset + mean < 0, -size, size), log);
    }
}
