using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Mcmc.Summaries;

/// <summary>The mean of a moment's function over draws that are not kept, with a chain in each lane.</summary>
/// <remarks>
/// It sums term / e^centre − 1, where the centre is the greatest exponent so far. So nothing overflows, and a logarithm near 0 keeps
/// its digits, as a LINEX constant of 1e-9 needs. A plain mean is just summed, and its centre is the greatest value.
/// </remarks>
internal sealed class RunningMoment<T>(Moment moment) where T : struct, IReal<T>
{
    private T centre;
    private T sum;
    private T negative;
    private double count;

    public Moment Moment => moment;

    public bool NeedsLogs => !IsMean && (moment.Power != 0 || moment.Logs > 0);

    public T Value => IsMean ? sum / count : T.Exp(centre) * (1 + sum / count);

    /// <summary>ln |<see cref="Value"/>|.</summary>
    public T Log => IsMean ? T.Log(T.Abs(Value)) : centre + T.Log1P(T.Choose(sum > -count, sum / count, -2 - sum / count));

    /// <summary>The sum in units of its greatest term; ∞ where the terms may differ in sign.</summary>
    public T Carriers => moment.Logs > 0
        ? double.PositiveInfinity
        : T.Choose(moment.Power == 0 ? 0 : negative, double.PositiveInfinity, IsMean ? sum / centre : count + sum);

    private bool IsMean => moment is { Power: 1, Rate: 0, Logs: 0 };

    public void Clear() => (centre, sum, negative, count) = (double.MinValue, 0, 0, 0);

    /// <summary>Adds a target's values, with ln of their absolute values if it <see cref="NeedsLogs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<T> values, ReadOnlySpan<T> logs)
    {
        (T added, T below) = (0, negative);
        if (IsMean)
        {
            T greatest = centre;
            foreach (T value in values)
                (added, below, greatest) = (added + value, below | value < 0, T.Choose(value > greatest, value, greatest));
            centre = greatest;
        }
        else
        {
            Recentre(values, logs);
            double negativeSign = Math.Pow(-1, moment.Power) * (moment.Logs > 0 ? double.NaN : 1);
            for (int i = 0; i < values.Length; i++)
            {
                below |= values[i] < 0;
                T factor = T.Choose(values[i] < 0, negativeSign, 1);
                for (int power = 0; power < moment.Logs; power++)
                    factor *= logs[i];
                added += T.MultiplyAdd(T.ExpM1(Exponent(values[i], logs[i]) - centre), factor, factor - 1);
            }
        }

        (sum, negative, count) = (sum + added, below, count + values.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recentre(ReadOnlySpan<T> values, ReadOnlySpan<T> logs)
    {
        T greatest = centre;
        for (int i = 0; i < values.Length; i++)
            greatest = T.Max(greatest, Exponent(values[i], logs[i]));
        (sum, centre) = (sum + (sum + count) * T.ExpM1(centre - greatest), greatest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Exponent(T value, T log) => (moment.Power == 0 ? 0 : moment.Power * log) + (moment.Rate == 0 ? 0 : moment.Rate * value);
}
