using System.Globalization;

namespace EBayes.Distributions;

/// <summary>Looks for a point that shows a formula to be no distribution.</summary>
/// <remarks>
/// The generator compiles this file too, and runs it on what it can evaluate; the rest is checked on first use. A formula may hold
/// for only some of the values that its parameters' domains allow, so it is at fault only if it fails for every trial.
/// </remarks>
/// <param name="arguments">The observation and then the parameters, with the ends of their domains.</param>
/// <param name="above">The index of the parameter that bounds the observation below, or −1.</param>
/// <param name="below">The index of the parameter that bounds it above, or −1.</param>
/// <param name="isCount">Whether the observation is a count.</param>
internal sealed class DistributionCheck(
    IReadOnlyList<(string Name, double Lower, double Upper)> arguments, int above, int below, bool isCount = false)
{
    /// <summary>How far the checks go along the support's axis: to about 1e30, where no power of x up to the tenth overflows.</summary>
    private const double Reach = 69;

    private static readonly double[][] Values =
    [
        [1.3, 0.7, 2.6, 1.9], [0.6, 2.3, 1.4, 0.8], [3.7, 5.2, 4.3, 6.1],
        [0.3, 0.2, 0.4, 0.15], [-0.4, -0.3, -0.6, -0.2], [0.4, 1.7, -0.3, 0.6],
    ];

    /// <summary>Sets of parameters with no special value, such as 1, at which a wrong formula could pass.</summary>
    public IEnumerable<double[]> Trials() => Values.Select(values =>
    {
        double[] trial = [.. arguments.Skip(1).Select((argument, i) => Within(values[i % values.Length], argument.Lower, argument.Upper))];
        if (above >= 0 && below >= 0 && trial[above] > trial[below])
            (trial[above], trial[below]) = (trial[below], trial[above]);
        if (isCount && below >= 0)
            trial[below] = Math.Ceiling(3 * Math.Abs(trial[below]));
        return trial;
    });

    /// <summary>A few points in the body of the support.</summary>
    public IEnumerable<double> Points(double[] parameters, int reach = 3) =>
        Enumerable.Range(-reach, 2 * reach + 1).Select(i => At(0.1 + 0.55 * i, parameters, out _));

    /// <summary>Why the formula is no distribution for any trial, or null.</summary>
    public string? Fault(Func<double[], string?> fault)
    {
        string? first = null;
        foreach (double[] trial in Trials())
        {
            if (fault(trial) is not { } found)
                return null;
            first ??= found;
        }

        return first;
    }

    /// <summary>Why a formula is no CDF, or no survival function, for these parameters; or null.</summary>
    public string? TailFault(Func<double, double> tail, bool isSurvival, double[] parameters, double tolerance = 1e-6)
    {
        (string name, string other) = isSurvival ? ("Survival", "Cdf") : ("Cdf", "Survival");
        List<(double X, double Value)> down = Scan(tail, parameters, -1, isSurvival ? 1 : 0);
        List<(double X, double Value)> up = Scan(tail, parameters, 1, isSurvival ? 0 : 1);
        if (down.Count + up.Count == 0)
            return NoNumber(name, parameters);

        foreach ((double x, double value) in up.Concat(down).Where(point => point.Value < -tolerance || point.Value > 1 + tolerance))
            return $"{name} is {Show(value)}{Where(x, parameters)}, but a probability lies between 0 and 1. {DomainAdvice()}";

        List<(double X, double Value)> all = [.. down.AsEnumerable().Reverse(), .. up];
        double sign = isSurvival ? -1 : 1;
        int worst = Enumerable.Range(0, all.Count).OrderBy(i => sign * (all[i].Value - all[Math.Max(i - 1, 0)].Value)).First();
        if (worst > 0 && sign * (all[worst].Value - all[worst - 1].Value) < -tolerance)
        {
            bool isOtherTail = sign * (all[0].Value - all[all.Count - 1].Value) > 0.9;
            return $"{name} {(isSurvival ? "rises" : "falls")} from {Show(all[worst - 1].Value)} "
                + $"at {arguments[0].Name} = {Show(all[worst - 1].X)} to {Show(all[worst].Value)}{Where(all[worst].X, parameters)}. "
                + (isOtherTail ? $"This is a {(isSurvival ? "CDF" : "survival function")}: name the method {other}." : DomainAdvice());
        }

        return EndFault(down, isSurvival ? 1 : 0, "start from") ?? EndFault(up, isSurvival ? 0 : 1, "end at");

        // A tail that is still moving at the last point may be a very heavy one.
        string? EndFault(List<(double X, double Value)> side, double limit, string verb) =>
            side is [_, .., var last] && Math.Abs(last.Value - limit) is var gap && gap > tolerance
                && Math.Abs(last.Value - side[side.Count * 3 / 4].Value) < 1e-3 * gap
                ? $"{name} must {verb} {Show(limit)}, but it is {Show(last.Value)}{Where(last.X, parameters)}. {DomainAdvice()}"
                : null;
    }

    /// <summary>
    /// Why a formula is no density for these parameters, or null. It finds no fault where its own quadrature is in doubt.
    /// </summary>
    public string? DensityFault(Func<double, double> density, double[] parameters)
    {
        if (isCount)
            return MassFault(density, parameters);
        const int Nodes = 2000;
        const double Step = Reach / Nodes;
        double even = 0, odd = 0, first = double.NaN, last = double.NaN;
        for (int i = -Nodes; i <= Nodes; i++)
        {
            double x = At(i * Step, parameters, out double stretch);
            if (double.IsNaN(x) || density(x) is not (var value and not double.NaN))
                continue;
            if (value * stretch < -1e-9)
                return $"Pdf is {Show(value)}{Where(x, parameters)}, but a density is never below 0. {DomainAdvice()}";
            last = value * stretch;
            first = double.IsNaN(first) ? last : first;
            (even, odd) = i % 2 == 0 ? (even + last * Step, odd) : (even, odd + last * Step);
        }

        double total = even + odd;
        if (double.IsNaN(first))
            return NoNumber("Pdf", parameters);
        if (total > 1e3 && !(first + last < 1e-6 * total))
            return $"Pdf has no finite integral{With(parameters)}. {DomainAdvice()}";

        double doubt = 1e-4 + 30 * Math.Abs(even - odd);
        return total - 1 > doubt || (total > 0 && 1 - total > doubt + 1e3 * (first + last) && Math.Abs(even - odd) < 1e-3 * total)
            ? $"Pdf integrates to {Show(total)}{With(parameters)}, not to 1. "
                + $"Check its normalising constant and the domain of {arguments[0].Name}."
            : null;
    }

    public string Where(double x, double[] parameters) => $" at {arguments[0].Name} = {Show(x)}{With(parameters)}";

    public static string Show(double value) => value.ToString("G6", CultureInfo.InvariantCulture).Replace("E", "e");

    /// <summary>Why a formula gives no chances of counts, or null. A sum that is still growing at its last term may yet reach 1.</summary>
    private string? MassFault(Func<double, double> mass, double[] parameters)
    {
        const int Terms = 2000;
        double total = 0, late = 0;
        for (int k = 0; k <= (below < 0 ? Terms : parameters[below]); k++)
        {
            double value = mass(k);
            if (value < -1e-12 || (k == 0 && double.IsNaN(value)))
                return $"Pmf is {Show(value)}{Where(k, parameters)}, but a probability lies between 0 and 1. Check the formula.";

            // A formula as written overflows long after its terms have vanished.
            if (double.IsNaN(value) || (double.IsInfinity(value) && k > 100))
                break;
            (total, late) = (total + value, late + (k > Terms / 2 ? value : 0));
        }

        return total - 1 > 1e-6 || 1 - total > 1e-6 + 100 * late
            ? $"Pmf sums to {Show(total)}{With(parameters)}, not to 1. Check its normalising constant, and that the counts start at 0."
            : null;
    }

    private static double Within(double value, double lower, double upper) =>
        double.IsInfinity(lower) ? value
        : double.IsInfinity(upper) ? Math.Abs(value)
        : lower + (upper - lower) * Math.Abs(value) / (1 + Math.Abs(value));

    private string With(double[] parameters) =>
        parameters.Length == 0
            ? ""
            : " with " + string.Join(", ", parameters.Select((value, i) => $"{arguments[i + 1].Name} = {Show(value)}"));

    private string NoNumber(string name, double[] parameters) =>
        $"{name} gives no number{Where(At(0, parameters, out _), parameters)}, nor anywhere else. Check each logarithm and power.";

    private string DomainAdvice() =>
        $"Check the formula, and that {arguments[0].Name} has the right domain: [Positive], [UnitInterval], [Above] or [Below].";

    /// <summary>The values from the middle outwards, until they rest at the limit. Beyond that they could only overflow.</summary>
    private List<(double X, double Value)> Scan(Func<double, double> tail, double[] parameters, int direction, double limit)
    {
        List<(double X, double Value)> points = [];
        for (double s = 0.03; s < Reach; s += 0.05 + s / 20)
        {
            double x = At(direction * s, parameters, out _);
            if (!double.IsNaN(x) && tail(x) is var value and not double.NaN)
                points.Add((x, value));
            if (points is [.., var before, var last] && Math.Abs(before.Value - limit) + Math.Abs(last.Value - limit) < 1e-11)
                break;
        }

        return points;
    }

    /// <summary>The point at s on an axis that covers the support, or NaN where it rounds to an end.</summary>
    private double At(double s, double[] parameters, out double stretch)
    {
        double lower = Math.Max(arguments[0].Lower, above < 0 ? double.NegativeInfinity : parameters[above]);
        double upper = Math.Min(arguments[0].Upper, below < 0 ? double.PositiveInfinity : parameters[below]);
        (double x, stretch) = (double.IsInfinity(lower), double.IsInfinity(upper)) switch
        {
            (true, true) => (Math.Sinh(s), Math.Cosh(s)),
            (false, true) => (lower + Math.Exp(s), Math.Exp(s)),
            (true, false) => (upper - Math.Exp(-s), Math.Exp(-s)),
            _ => (lower + (upper - lower) / (1 + Math.Exp(-s)), (upper - lower) / (2 + 2 * Math.Cosh(s))),
        };
        return x > lower && x < upper ? x : double.NaN;
    }
}
