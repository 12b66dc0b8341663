using static System.FormattableString;

namespace EBayes.Mcmc.Summaries;

/// <summary>All of a model's parameters at each kept draw, chain after chain. The first chains may be one draw longer.</summary>
internal sealed class DrawTable
{
    private const long MostNumbers = 250_000_000;

    private readonly double[] points;
    private readonly int parameters;

    /// <exception cref="EBayesException">The draws would not fit in memory.</exception>
    public DrawTable(int count, int chains, int parameters, int burnIn = 0)
    {
        (Count, Chains, BurnIn, this.parameters) = (count, chains, burnIn, parameters);
        points = (long)(burnIn + count) * parameters <= MostNumbers
            ? new double[(burnIn + count) * parameters]
            : throw new EBayesException(
                Invariant($"draws is {burnIn + count}, but at most {MostNumbers / parameters} of {parameters} parameters can be kept."));
    }

    public int Count { get; }

    public int Chains { get; }

    /// <summary>The sweeps that are stored before the first kept draw, at indices below 0.</summary>
    public int BurnIn { get; }

    public Span<double> this[int draw] => From(draw)[..parameters];

    /// <summary>This draw and all that follow.</summary>
    public Span<double> From(int draw) => points.AsSpan((BurnIn + draw) * parameters);

    /// <summary>The index of a chain's first draw.</summary>
    public int Start(int chain) => chain * (Count / Chains) + Math.Min(chain, Count % Chains);

    public int Length(int chain) => Start(chain + 1) - Start(chain);

    /// <summary>Fills an array with a parameter's last values.</summary>
    public double[] Copy(int parameter, double[] into)
    {
        for (int i = 0; i < into.Length; i++)
            into[i] = this[Count - into.Length + i][parameter];
        return into;
    }
}
