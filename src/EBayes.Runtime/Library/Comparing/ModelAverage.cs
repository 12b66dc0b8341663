using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using MathNet.Numerics;

namespace EBayes.Comparing;

/// <summary>One model's part in an average.</summary>
/// <param name="Weight">Its weight. Those of an average add up to 1.</param>
/// <param name="Outcome">Its estimate and interval.</param>
/// <param name="Scale">The range on whose unconstrained scale that interval was found.</param>
internal sealed record WeightedEstimate(double Weight, Outcome Outcome, Bounds Scale);

/// <summary>An estimate averaged over models, with an interval that allows for the choice among them.</summary>
/// <remarks>
/// The interval is the model-averaged tail area interval: beyond each end, the weighted mean of the models' tail areas is (1 − level) / 2.
/// A model's tail is normal on the scale of its own interval, and passes through that interval's end. That is exact for Wald intervals.
/// </remarks>
internal static class ModelAverage
{
    private const int Bisections = 100;

    public static Outcome Of(IReadOnlyList<WeightedEstimate> parts, double level) => new()
    {
        Value = parts.Sum(part => part.Weight * part.Outcome.Value),
        Lower = End(parts, level, outcome => outcome.Lower, side: -1),
        Upper = End(parts, level, outcome => outcome.Upper, side: 1),
    };

    private static double End(IReadOnlyList<WeightedEstimate> parts, double level, Func<Outcome, double> end, int side)
    {
        double z = Math.Sqrt(2) * SpecialFunctions.ErfInv(level);
        double TailBeyond(WeightedEstimate part, double value)
        {
            if (!part.Scale.Contains(value))
                return value <= part.Scale.Lower == side < 0 ? 0 : 1;
            double centre = part.Scale.ToFree(part.Outcome.Value);
            double reach = Math.Abs(part.Scale.ToFree(end(part.Outcome)) - centre);
            return Special.NormalCdf(side * z * (centre - part.Scale.ToFree(value)) / reach);
        }

        // The end lies among the models' own. If one of them is missing or infinite, so is this one.
        double[] ends = [.. parts.Select(part => end(part.Outcome))];
        if (!ends.All(double.IsFinite))
            return ends.Sum();
        (double inner, double outer) = side < 0 ? (ends.Max(), ends.Min()) : (ends.Min(), ends.Max());
        for (int step = 0; step < Bisections; step++)
        {
            double middle = inner * outer > 0 ? inner * Math.Sqrt(outer / inner) : (inner + outer) / 2;
            bool isBeyond = parts.Sum(part => part.Weight * TailBeyond(part, middle)) < (1 - level) / 2;
            (inner, outer) = isBeyond ? (inner, middle) : (middle, outer);
        }

        return outer;
    }
}
