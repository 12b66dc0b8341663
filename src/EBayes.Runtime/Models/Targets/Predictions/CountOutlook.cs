using System.Runtime.InteropServices;
using EBayes.Compiled;

namespace EBayes.Targets;

/// <summary>
/// A sum of independent binomials: by convolution, or where it is widely spread by Edgeworth's series of the second order.
/// </summary>
internal sealed class CountOutlook : Outlook
{
    /// <summary>A chance that is left out, as a share of the greatest.</summary>
    private const double Negligible = 1e-17;

    /// <summary>
    /// The series is good to about 1e-6 beyond the first variance, and to 1e-5 beyond the second, which serves many groups.
    /// </summary>
    private const double WideVariance = 100, WideVarianceOfMany = 25, ManyGroups = 200;

    /// <summary>The chance of each count from <see cref="least"/>; empty where the series serves.</summary>
    private readonly List<double> chances = [];
    private double units, least, mean, deviation, skewness, kurtosis;

    /// <param name="groups">Each binomial's units, and the hazard that they gain.</param>
    /// <param name="scratch">Two lists to work in.</param>
    public CountOutlook Load(List<(double Units, double Hazard)> groups, (List<double> Binomial, List<double> Sum) scratch)
    {
        (double second, double third, double fourth) = (0, 0, 0);
        (units, least, mean) = (0, 0, 0);
        foreach ((double count, double hazard) in groups)
        {
            double chance = -Numerics.ExpM1(-hazard), spread = chance * Math.Exp(-hazard);
            (units, mean, second) = (units + count, mean + count * chance, second + count * spread);
            (third, fourth) = (third + count * spread * (1 - 2 * chance), fourth + count * spread * (1 - 6 * spread));
        }

        // Sheppard's corrections give the cumulants of the smooth variable that rounds to the count.
        deviation = Math.Sqrt(second - 1.0 / 12);
        (skewness, kurtosis) = (third / Math.Pow(deviation, 3), (fourth + 1.0 / 120) / Math.Pow(deviation, 4));
        chances.Clear();
        if (!(second <= (groups.Count > ManyGroups ? WideVarianceOfMany : WideVariance)))
            return this;

        chances.Add(1);
        foreach ((double count, double hazard) in groups)
        {
            least += Binomial(count, hazard, scratch.Binomial);
            Convolve(scratch.Binomial, scratch.Sum);
        }

        return this;
    }

    /// <summary>A value that has been through its logarithm may fall just short of its whole number.</summary>
    public override double AtMost(double value)
    {
        double count = Math.Floor(value * (1 + 1e-12)), sum = 0;
        if (chances.Count == 0)
            return Series(count);
        for (int i = 0; i < chances.Count && least + i <= count; i++)
            sum += chances[i];
        return sum;
    }

    public override double Expect<F>(F function, double kink)
    {
        bool isSeries = chances.Count == 0;
        double first = isSeries ? Math.Max(0, Math.Floor(mean - 7 * deviation)) : least;
        double last = isSeries ? Math.Min(units, Math.Ceiling(mean + 7 * deviation)) : least + chances.Count - 1;
        (double sum, double size, double cut, double below) = (0, 0, 0, isSeries ? Series(first - 1) : 0);
        for (double count = first; count <= last; count++)
        {
            double chance = isSeries ? Series(count) - below : chances[(int)(count - least)], term = chance * function.At(count);
            (sum, size, below) = (sum + term, size + Math.Abs(term), below + chance);
            cut += (count == first && first > 0) || (count == last && last < units) ? Math.Abs(term) : 0;
        }

        // The function may grow so fast that the counts which were left out matter.
        return first <= last && cut <= 1e-7 * size + 1e-12 * Math.Abs(function.At(mean + 1)) ? sum : double.NaN;
    }

    /// <summary>Writes the chances that matter, outward from the mode, and gives the count of the first.</summary>
    private static double Binomial(double units, double hazard, List<double> into)
    {
        double odds = Numerics.ExpM1(hazard), mode = Math.Min(units, Math.Floor((units + 1) * -Numerics.ExpM1(-hazard))), first = mode;
        into.Clear();
        for (double chance = 1; first > 0 && (chance *= first / (units - first + 1) / odds) > Negligible; first--)
            into.Add(chance);
        into.Reverse();
        into.Add(1);
        for (double count = mode, chance = 1; count < units && (chance *= (units - count) / (count + 1) * odds) > Negligible; count++)
            into.Add(chance);
        return first;
    }

    private void Convolve(List<double> binomial, List<double> sum)
    {
        CollectionsMarshal.SetCount(sum, chances.Count + binomial.Count - 1);
        Span<double> sums = CollectionsMarshal.AsSpan(sum);
        sums.Clear();
        for (int j = 0; j < binomial.Count; j++)
            Jet.Add(sums[j..], binomial[j], CollectionsMarshal.AsSpan(chances));

        double total = 0;
        foreach (double each in sums)
            total += each;
        for (; sums[0] < Negligible * total; least++)
            sums = sums[1..];
        while (sums[^1] < Negligible * total)
            sums = sums[..^1];
        chances.Clear();
        foreach (double each in sums)
            chances.Add(each / total);
    }

    private double Series(double count)
    {
        double z = Math.Clamp((count + 0.5 - mean) / deviation, -40, 40), square = z * z;
        double correction = skewness / 6 * (square - 1) + kurtosis / 24 * z * (square - 3)
            + skewness * skewness / 72 * z * (square * (square - 10) + 15);
        return Math.Clamp(Special.NormalCdf(z) - Math.Exp(-square / 2) / Math.Sqrt(Math.Tau) * correction, 0, 1);
    }
}
