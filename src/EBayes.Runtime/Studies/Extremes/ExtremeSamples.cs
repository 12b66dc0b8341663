using EBayes.Structured;
using EBayes.Studies.Designs;

namespace EBayes.Studies.Extremes;

/// <summary>The ways in which a condition's samples can be extreme.</summary>
internal abstract class ExtremeSamples
{
    /// <summary>Where the number of failures is random, one with a chance below 1e-4 is taken not to occur.</summary>
    public const double MostRarityOfCount = 9.2;

    protected ExtremeSamples(Design design)
    {
        (Design, Truth) = (design, design.Condition.Parameters());
        foreach ((int i, int parameter) in design.Condition.Request.Unknowns.Index())
            Truth[parameter] = design.Priors[i]?.FromMedian(0).Value ?? Truth[parameter];
    }

    /// <summary>Whether a sample is just its sufficient statistic, which is cheap to analyse and has only two extremes.</summary>
    public bool IsStatistic => Design.Sufficiency?.GammaShape is not null;

    /// <summary>Whether an estimate may be huge on an ordinary sample, as where its one failure comes just before the test ends.</summary>
    public abstract bool MayGraze { get; }

    /// <summary>Paths that end at ordinary samples, which give each figure its usual size.</summary>
    public List<SamplePath> Ordinary { get; } = [];

    public List<SamplePath> Paths { get; } = [];

    protected Design Design { get; }

    /// <summary>The true parameters, with a drawn one at its median.</summary>
    protected double[] Truth { get; }

    /// <summary>Null for a kind of model whose extremes are not known.</summary>
    public static ExtremeSamples? Of(Design design) => design.Condition.Request.Model switch
    {
        { HasCommonLife: true } => new ExtremeTest(design, design.Condition.Plan),
        StructuredModel => new ExtremeArms(design),
        _ => null,
    };

    /// <summary>Adds ordinary samples from a truth that lies far out in its prior.</summary>
    protected void AddTruths(Func<double[], ExtremeSample> ordinaryAt)
    {
        foreach ((int i, int parameter) in Design.Condition.Request.Unknowns.Index())
        {
            for (int side = -1; side <= 1 && Design.Priors[i] is { } prior; side += 2)
            {
                (int sign, double reach) = (side, 64);
                while (reach > 1e-3 && !(prior.FromMedian(sign * reach).Drop < 2000))
                    reach *= 0.8;
                Paths.Add(new("far truth", reach, distance =>
                {
                    double[] far = [.. Truth];
                    (far[parameter], double drop) = prior.FromMedian(sign * distance);
                    return ordinaryAt(far) with { Rarity = drop, Exponent = drop };
                }));
            }
        }
    }
}
