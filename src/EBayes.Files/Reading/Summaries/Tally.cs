namespace EBayes.Files.Reading.Summaries;

/// <summary>The statistics of some rows' times, as a spreadsheet would give them below those rows.</summary>
internal struct Tally
{
    /// <summary>How far a labelled figure may be off, since both it and the times may have been rounded.</summary>
    private const double Slack = 0.01;

    private double squares, weighted, unmarked, least;

    public int Rows { get; private set; }

    public double Units { get; private set; }

    public double Sum { get; private set; }

    public double Most { get; private set; }

    /// <param name="time">The row's time.</param>
    /// <param name="count">Its units.</param>
    /// <param name="isMarked">Whether it is written as 500+, which a spreadsheet takes for text and does not add.</param>
    public void Add(double time, long count, bool isMarked)
    {
        if (Rows == 0 || time < least)
            least = time;
        if (Rows++ == 0 || time > Most)
            Most = time;
        Units += count;
        Sum += time;
        squares += time * time;
        weighted += time * count;
        unmarked += isMarked ? 0 : time;
    }

    /// <summary>Whether the value is the sum of the times, or of the times of all units, within a tolerance.</summary>
    public readonly bool AddsUpTo(double value, double tolerance) =>
        Math.Abs(value - Sum) <= tolerance || Math.Abs(value - weighted) <= tolerance || Math.Abs(value - unmarked) <= tolerance;

    /// <summary>Whether the value is that statistic of two or more rows, after rounding.</summary>
    public readonly bool Gives(SummaryKind statistic, double value)
    {
        double rounding = Rounding(value), scatter = Math.Max(0, squares - Sum * Sum / Rows);
        bool Is(double exact) => Math.Abs(value - exact) <= rounding;
        return Rows > 1 && statistic switch
        {
            SummaryKind.Total => value > Most && AddsUpTo(value, Math.Max(rounding, Slack * value)),
            SummaryKind.Mean => Is(Sum / Rows) || Is(weighted / Units),
            SummaryKind.Maximum => Is(Most),
            SummaryKind.Minimum => Is(least),
            SummaryKind.Count => value == Rows || value == Units,
            SummaryKind.Range => Is(Most - least),
            SummaryKind.Deviation => Is(Math.Sqrt(scatter / (Rows - 1))) || Is(Math.Sqrt(scatter / Rows)),
            _ => false,
        };
    }

    /// <summary>Half a unit of the value's last digit.</summary>
    public static double Rounding(double value)
    {
        double scale = 1;
        while (scale < 1e15 && Math.Abs(value * scale - Math.Round(value * scale)) > 1e-13 * Math.Abs(value * scale))
            scale *= 10;
        return 0.5 / scale + 1e-9 * Math.Abs(value);
    }
}
