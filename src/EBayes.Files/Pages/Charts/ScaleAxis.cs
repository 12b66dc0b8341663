using System.Globalization;
using EBayes.Files.Output;
using OxyPlot;
using OxyPlot.Axes;

namespace EBayes.Files.Pages.Charts;

/// <summary>An axis from 0 to 1 that carries as many of a scale's ticks as fit.</summary>
internal sealed class ScaleAxis : LinearAxis
{
    // The fractions of an axis that a line of text and a character take.
    private const double LineHeight = 0.062;
    private const double CharacterWidth = 0.018;

    private readonly Dictionary<double, string> labels = [];

    public ScaleAxis(Scale scale, AxisPosition side)
    {
        (Position, Minimum, Maximum, Title) = (side, 0, 1, Short(scale.Title, side == AxisPosition.Left ? 40 : 56));
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e6eaee"));
        (TickStyle, AxisTitleDistance) = (TickStyle.None, side == AxisPosition.Left ? 18 : 8);
        AxisTickToLabelDistance = 6;
        LabelFormatter = place => labels.GetValueOrDefault(place, "");
        foreach ((double value, string label) in scale.Ticks.Where(tick => tick.Value >= scale.Least && tick.Value <= scale.Most))
        {
            double place = scale.Fraction(value);
            double Room(string other) =>
                side == AxisPosition.Left ? LineHeight : CharacterWidth * (1 + (label.Length + other.Length) / 2.0);
            if (double.IsFinite(place) && labels.All(other => Math.Abs(other.Key - place) >= Room(other.Value)))
                labels[place] = Short(label, 28);
        }
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = majorTickValues = [.. labels.Keys.Order()];
        minorTickValues = [];
    }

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
