using EBayes.Requests;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Extremes;

/// <summary>One method's outcomes along one path. Each sample is analysed at most once, whichever series asks.</summary>
internal sealed class PathEstimates(SamplePath path, PartAnalysis analysis)
{
    private readonly Dictionary<double, Chance> chances = [];
    private readonly Dictionary<double, Estimates?> estimates = [];

    public double Reach => path.Reach;

    /// <summary>How likely the sample at a distance is, which takes no analysis.</summary>
    public Chance ChanceAt(double distance)
    {
        if (!chances.ContainsKey(distance))
            Draw(distance);
        return chances[distance];
    }

    /// <summary>Null if the sample does not occur, or a double cannot hold it.</summary>
    public Estimates? At(double distance)
    {
        if (!estimates.TryGetValue(distance, out Estimates? found))
            estimates[distance] = found = Analyse(Draw(distance));
        return found;
    }

    private ExtremeSample Draw(double distance)
    {
        ExtremeSample sample = path.At(distance);
        chances[distance] = new(sample.Data is not null, sample.Rarity, sample.Exponent);
        return sample;
    }

    private Estimates? Analyse(ExtremeSample sample)
    {
        try
        {
            return sample.Data is null ? null : new([.. analysis.Run(sample.Data, 0)], sample.Truth);
        }
        catch (EBayesException)
        {
            // A censoring time has rounded to an end of the support.
            return null;
        }
    }

    /// <summary>An <see cref="ExtremeSample"/> without its data, which may be large.</summary>
    internal sealed record Chance(bool Occurs, double Rarity, double Exponent);

    internal sealed record Estimates(Outcome[] Outcomes, double[] Truth);
}
