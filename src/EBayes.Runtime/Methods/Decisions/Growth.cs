using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.Decisions;

/// <summary>
/// Finds the moments that grow as a penalty does toward each end of a target's range, and so are finite when its mean is.
/// </summary>
/// <remarks>A penalty overflows long before the tails that decide its mean are reached. A moment's logarithm does not.</remarks>
internal static class Growth
{
    public static Moment[] Of(Penalty penalty, Bounds range)
    {
        List<Moment> moments = [];
        if (!range.HasUpper)
            moments.Add(Toward(penalty, 1, 1));
        if (!range.HasLower)
            moments.Add(Toward(penalty, -1, 1));
        else if (range.Lower == 0)
            moments.Add(Toward(penalty, 1, -1));
        moments.RemoveAll(moment => moment == default);
        return [.. moments];
    }

    /// <summary>The growth along θ = sign · x^direction as x grows.</summary>
    private static Moment Toward(Penalty penalty, int sign, int direction)
    {
        double LogAt(double x) =>
            Math.Log(Math.Abs(penalty.Decision!.Unbalanced(penalty.Kind, penalty.Estimate, sign * Math.Pow(x, direction))));

        foreach (double x in (ReadOnlySpan<double>)[1e60, 1e15])
        {
            double rise = LogAt(x * x) - LogAt(x), power = rise / Math.Log(x);
            if (LogAt(x * x) < double.PositiveInfinity)
                return power > 0.05
                    ? new(direction * Math.Round(power, 6), 0, 0) : new(0, 0, rise > 0 ? (int)Math.Round(rise / Math.Log(2)) : 0);
        }

        double last = 1e-12;
        while (last < 1e30 && LogAt(1.25 * last) < double.PositiveInfinity)
            last *= 1.25;
        double gain = LogAt(last) - LogAt(last / 1.25);
        return !(gain > 0) ? default
            : direction > 0 && gain > 20 ? new(0, sign * gain / (last - last / 1.25), 0)
            : new(direction * gain / Math.Log(1.25), 0, 0);
    }
}
