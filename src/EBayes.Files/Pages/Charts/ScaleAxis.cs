using System.Globalization;
using EBayes.Files.Output;
using OxyPlot;
using OxyPlot.Axes;

namespace EBayes.Files.Pages.Charts;

/// <summary>An axis from 0 to 1 that carries as many of a scale's ticks as fit.</summary>
internal sealed class ScaleAxis : LinearAxis
{
    private const double LineHeight = 16, Gap = 10, Widest = 220;

    private readonly Dictionary<double, string> labels = [];

    /// <summary>An axis of about this length in pixels.</summary>
    public ScaleAxis(Scale scale, AxisPosition side, double length)
    {
        (Position, Minimum, Maximum, Title) = (side, 0, 1, Short(scale.Title, side == AxisPosition.Left ? 40 : 56));
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e6eaee"));
        (TickStyle, AxisTitleDistance) = (TickStyle.None, side == AxisPosition.Left ? 18 : 8);
        AxisTickToLabelDistance = 6;
        LabelFormatter = place => labels.GetValueOrDefault(place, "");
        foreach ((double value, string label) in scale.Ticks.Where(tick => tick.Value >= scale.Least && tick.Value <= scale.Most))
        {
            double place = scale.Fraction(value);
            string text = Enumerable.Range(0, 12).Select(cut => Short(label, 28 - 2 * cut)).First(each => Width(each) <= Widest);
            double Room(string other) => side == AxisPosition.Left ? LineHeight : Gap + (Width(text) + Width(other)) / 2;
            if (double.IsFinite(place) && labels.All(other => Math.Abs(other.Key - place) * length >= Room(other.Value)))
                labels[place] = text;
        }
    }

    /// <summary>The room that the labels of an upright axis need beside it.</summary>
    public double Breadth => Gap + labels.Values.Select(Width).DefaultIfEmpty().Max();

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = majorTickValues = [.. labels.Keys.Order()];
        minorTickValues = [];
    }

    /// <summary>Enough for the widest font that a browser may take for Arial. OxyPlot's own measure is far too small.</summary>
    private static double Width(string text) => Math.Min(
        text.Sum(letter => letter > 0x2FF || "mwMW%@".Contains(letter) ? 13 : "fijlrt.,:()[]- ".Contains(letter) ? 5.2
            : char.IsUpper(letter) || !char.IsLetterOrDigit(letter) ? 10.5 : 8.3),
        26 * new StringInfo(text).LengthInTextElements);

    /// <summary>A user's text may be of any length, and its ends tell most.</summary>
    private static string Short(string text, int most)
    {
        StringInfo letters = new(string.Concat(Escape.Plain(text).EnumerateRunes().Where(rune => rune.Value is not (0xFFFE or 0xFFFF))));
        int length = letters.LengthInTextElements;
        return length <= most
            ? letters.String
            : $"{letters.SubstringByTextElements(0, most / 2 - 1)}…{letters.SubstringByTextElements(length - most / 2)}";
    }
}
