using System.Globalization;

namespace EBayes.Files.Pages.Charts;

/// <summary>A labelled value on an axis.</summary>
internal sealed record Tick(double Value, string Label);

/// <summary>An axis.</summary>
/// <param name="Title">What it measures.</param>
/// <param name="Least">The value at its start.</param>
/// <param name="Most">The value at its end.</param>
/// <param name="Place">A rising function that gives a value's position.</param>
/// <param name="Ticks">The candidates for labels, of which earlier ones are preferred where they crowd.</param>
internal sealed record Scale(string Title, double Least, double Most, Func<double, double> Place, IReadOnlyList<Tick> Ticks)
{
    private const double Margin = 0.04;

    private readonly double start = Place(Least);
    private readonly double length = Place(Most) - Place(Least);

    public bool IsUsable => double.IsFinite(length) && length > 0;

    /// <summary>An even axis over the finite values, which starts at 0 if they do.</summary>
    public static Scale Linear(string title, params IEnumerable<double> values)
    {
        (double least, double most) = Span(values, value => value);
        double margin = most - least > 1e-9 * Math.Abs(most) ? Margin * (most - least) : most == 0 ? 1 : Margin * Math.Abs(most);
        (least, most) = (least == 0 && most > 0 ? 0 : least - margin, most + margin);
        return new(title, least, most, value => value, RoundTicks(least, most));
    }

    /// <summary>A logarithmic axis over the values above 0.</summary>
    public static Scale Logarithmic(string title, params IEnumerable<double> values)
    {
        (double first, double last) = Span(values, Math.Log10);
        double decades = last - first;
        double margin = decades > 1e-9 ? Margin * decades : 0.1;
        (double least, double most) = (Math.Pow(10, first - margin), Math.Pow(10, last + margin));
        int stride = (int)(decades / 7) + 1;
        IEnumerable<Tick> ticks =
            from digit in decades < 3 ? (int[])[1, 2, 5] : [1]
            from power in Enumerable.Range(-307, 615)
            where power % stride == 0
            select Labelled(digit * Math.Pow(10, power));
        return new(title, least, most, value => Math.Log(Math.Max(value, 0)), decades < 1 ? RoundTicks(least, most) : [.. ticks]);
    }

    /// <summary>A logarithmic axis if the values are positive and span more than this ratio, and otherwise an even one.</summary>
    public static Scale Fitting(string title, double ratio, IEnumerable<double> values)
    {
        (double least, double most) = Span(values, value => value);
        return least > 0 && most > ratio * least ? Logarithmic(title, least, most) : Linear(title, least, most);
    }

    /// <summary>An axis with these labels at 1, 2, 3 and so on.</summary>
    public static Scale Categories(string title, IReadOnlyList<string> labels) =>
        new(title, 0.5, labels.Count + 0.5, place => place, [.. labels.Select((label, i) => new Tick(i + 1, label))]);

    /// <summary>A tick at a round value, without the digits that rounding left in it.</summary>
    public static Tick Labelled(double value) => Labelled(value, size: Math.Abs(value));

    /// <summary>Where a value lies, from 0 at the start to 1 at the end.</summary>
    public double Fraction(double value) => double.IsFinite(value) ? (Place(value) - start) / length : value;

    private static Tick Labelled(double value, double size) => new(
        value,
        value.ToString(value == 0 || size is > 0.99e-3 and < 0.99e6 ? "0.############" : "0.#########e0", CultureInfo.InvariantCulture));

    private static (double Least, double Most) Span(IEnumerable<double> values, Func<double, double> place)
    {
        double[] places = [.. values.Select(place).Where(double.IsFinite).DefaultIfEmpty(double.NaN)];
        return (places.Min(), places.Max());
    }

    private static Tick[] RoundTicks(double least, double most)
    {
        double rough = (most - least) / 7, power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
        return [.. Enumerable.Range(0, 8).Select(i => Labelled((Math.Ceiling(least / step) + i) * step, size: Math.Max(-least, most)))];
    }
}
