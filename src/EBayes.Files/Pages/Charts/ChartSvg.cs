using System.Text.RegularExpressions;
using System.Xml.Linq;
using EBayes.Files.Output;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace EBayes.Files.Pages.Charts;

/// <summary>Draws charts as SVG to go inside a page. OxyPlot sees only fractions of each axis, so no magnitude can upset it.</summary>
internal static partial class ChartSvg
{
    private const int Width = 480;
    private const int Height = 320;

    /// <summary>The height that is not plot, and that of one estimate in a list of them.</summary>
    private const int Foot = 56, RowHeight = 30;

    /// <summary>The chart, with this prefix on its ids, since all the charts of a page share one set of them.</summary>
    public static string Draw(Chart chart, string id)
    {
        PlotModel model = Blank();
        model.Padding = new OxyThickness(0, 10, 20, 2);
        model.PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1);
        int height = chart.IsSideways ? Math.Min(Height, Foot + RowHeight * (chart.X.Ticks.Count + 1)) : Height;
        var upright = new ScaleAxis(chart.IsSideways ? chart.X : chart.Y, AxisPosition.Left, height - Foot);
        if (chart.IsSideways)
            model.PlotMargins = new OxyThickness(upright.Breadth, double.NaN, double.NaN, double.NaN);
        model.Axes.Add(new ScaleAxis(chart.IsSideways ? chart.Y : chart.X, AxisPosition.Bottom, Width - upright.Breadth - 30));
        model.Axes.Add(upright);
        DataPoint Place(double x, double y) => chart.IsSideways ? new(Confine(y), Confine(x)) : new(Confine(x), Confine(y));
        foreach (Series series in chart.Series.Reverse())
            Add(model, series, (x, y) => Place(chart.X.Fraction(x), chart.Y.Fraction(y)));

        XElement svg = Export(model, Width, height);
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Escape.Plain($"{chart.Title}: {chart.Y.Title} against {chart.X.Title}"));
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
            attribute.Value = attribute.Value.Replace("clipPath", $"{id}-");
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>A sample of a series' look, for the legend.</summary>
    public static string Swatch(Series series)
    {
        PlotModel model = Blank();
        model.Padding = model.PlotMargins = model.PlotAreaBorderThickness = new OxyThickness(0);
        foreach (AxisPosition side in (AxisPosition[])[AxisPosition.Bottom, AxisPosition.Left])
            model.Axes.Add(new LinearAxis { Position = side, Minimum = 0, Maximum = 1, IsAxisVisible = false });
        Add(model, series with { Points = [new(-1, 0.5), new(0.5, 0.5), new(2, 0.5)] }, (x, y) => new(x, y));

        // The edge of so small a picture clips it well enough.
        XElement svg = Export(model, width: 22, height: 10);
        svg.Descendants(svg.Name.Namespace + "defs").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.SetAttributeValue("width", 22);
        svg.SetAttributeValue("aria-hidden", "true");
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static PlotModel Blank() => new()
    {
        DefaultFont = "Arial",
        DefaultFontSize = 13,
        TextColor = OxyColor.Parse("#3b4652"),
        PlotAreaBorderColor = OxyColor.Parse(Ink.Guide.Colour),
    };

    /// <summary>Keeps infinite and huge coordinates, which browsers refuse, just far enough away.</summary>
    private static double Confine(double fraction) => Math.Clamp(fraction, -20, 21);

    private static void Add(PlotModel model, Series series, Func<double, double, DataPoint> place)
    {
        var colour = OxyColor.Parse(series.Ink.Colour);
        bool dotted = series.Stroke is Stroke.Dots or Stroke.Rings or Stroke.JoinedDots;
        (DataPoint Low, DataPoint High)[] ends =
        [
            .. series.Points.Select(point => (Low: place(point.X, point.Low), High: place(point.X, point.High)))
                .Where(pair => pair.Low.IsDefined() && pair.High.IsDefined()),
        ];
        if (dotted)
        {
            var bars = new LineSeries { Color = colour, StrokeThickness = 1.2 };
            bars.Points.AddRange(ends.SelectMany(pair => (DataPoint[])[pair.Low, pair.High, DataPoint.Undefined]));
            model.Series.Add(bars);
        }
        else if (ends.Length > 1)
        {
            var band = new PolygonAnnotation { Fill = OxyColor.FromAColor(34, colour), Layer = AnnotationLayer.BelowSeries };
            band.Points.AddRange([.. ends.Select(pair => pair.Low), .. ends.Select(pair => pair.High).Reverse()]);
            model.Annotations.Add(band);
        }

        MarkerType[] shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
        var line = new LineSeries
        {
            Color = colour,
            LineStyle = series.Stroke is Stroke.Dots or Stroke.Rings ? LineStyle.None : LineStyle.Solid,
            StrokeThickness = series.Stroke switch { Stroke.Line => 2.2, Stroke.Thin => 1.1, _ => 1.4 },
            Dashes = series.Stroke == Stroke.Dashed ? [4, 3] : null,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.5,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            MarkerType = dotted ? shapes[series.Ink.Shape % shapes.Length] : MarkerType.None,
            MarkerSize = series.Points.Count > 60 ? 2 : 3.2,
            MarkerFill = series.Stroke == Stroke.Rings ? OxyColors.White : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = series.Stroke == Stroke.Rings ? 1 : 0,
        };
        line.Points.AddRange(series.Points.Select(point => place(point.X, point.Y)));
        model.Series.Add(line);
    }

    private static XElement Export(PlotModel model, int width, int height)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(model, width, height, isDocument: false).TrimStart('\uFEFF'));

        // OxyPlot would otherwise draw its exception in place of the chart.
        if (model.GetLastPlotException() is { } fault)
            throw new InvalidOperationException($"a chart could not be drawn: {fault.Message}", fault);
        svg.RemoveAttributes();
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.Descendants().Attributes("shape-rendering").Remove();
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(each => each.Name.LocalName is "points" or "cx" or "cy"))
            attribute.Value = InvisibleDigits().Replace(attribute.Value, "");
        return svg;
    }

    [GeneratedRegex(@"(?<=\.\d)\d+")]
    private static partial Regex InvisibleDigits();
}
