namespace EBayes.Files.Pages.Charts;

/// <summary>What to draw, in the data's own units and in plain text. Earlier series lie over later ones.</summary>
internal sealed record Chart(string Title, Scale X, Scale Y, IReadOnlyList<Series> Series, string Caption)
{
    /// <summary>Whether X runs up the side, which leaves room for long labels.</summary>
    public bool IsSideways { get; init; }

    public bool HasPoints => X.IsUsable && Y.IsUsable && Series.Any(series => series.HasPoints);
}

/// <summary>A value, with the ends of its band or error bar if it has them.</summary>
internal readonly record struct Point(double X, double Y, double Low = double.NaN, double High = double.NaN)
{
    public double[] Extent => [Low, Y, High];
}

/// <summary>Points drawn alike. Those with a label appear in the legend.</summary>
internal sealed record Series(string? Label, Stroke Stroke, Ink Ink, params IReadOnlyList<Point> Points)
{
    public bool HasPoints => Points.Any(point => !double.IsNaN(point.Y));

    /// <summary>A dashed line across a chart, at a value of Y.</summary>
    public static Series Level(string? label, Ink ink, double y) =>
        new(label, Stroke.Dashed, ink, new Point(double.NegativeInfinity, y), new Point(double.PositiveInfinity, y));

    /// <summary>A dashed line up a chart, at a value of X.</summary>
    public static Series Upright(string? label, Ink ink, double x) =>
        new(label, Stroke.Dashed, ink, new Point(x, double.NegativeInfinity), new Point(x, double.PositiveInfinity));
}

/// <summary>How a series is drawn. Around a line the ends make a band, and at dots they make error bars.</summary>
internal enum Stroke
{
    Line,
    Thin,
    Dashed,
    Dots,
    Rings,
    JoinedDots,
}
