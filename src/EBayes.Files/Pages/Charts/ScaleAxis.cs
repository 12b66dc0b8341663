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
        (Position, Minimum, Maximum, Title) = (side, 0, 1, Escape.Plain(scale.Title));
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
                labels[place] = Escape.Plain(label);
        }
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = majorTickValues = [.. labels.Keys.Order()];
        minorTickValues = [];
    }
}
