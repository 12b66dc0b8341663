using EBayes.Arithmetic;

namespace EBayes.Structured;

/// <summary>The rows that contribute one kind of term, with their placements, in arrays that fill whole vectors.</summary>
/// <param name="kind">The kind of term.</param>
/// <param name="cause">The known cause of these failures, or −1.</param>
/// <param name="placement">The placement whose entries the rows have.</param>
internal sealed class RowBlock(RowKind kind, int cause, Placement placement)
{
    private int expected;

    public RowKind Kind => kind;

    public int Cause => cause;

    public int Count { get; private set; }

    public int[] Patterns { get; private set; } = [];

    /// <summary>The times, or the lower bounds of intervals.</summary>
    public double[] Times { get; private set; } = [];

    public double[] Uppers { get; private set; } = [];

    /// <summary>The weights, which are negative for the terms by which truncation divides.</summary>
    public double[] Weights { get; private set; } = [];

    /// <summary>For each entry, its values; null if all are 1.</summary>
    public double[]?[] Values { get; } = new double[placement.Locals.Length][];

    /// <summary>For each entry, its parameters in the model; null if all are the same.</summary>
    public int[]?[] Indices { get; } = new int[placement.Locals.Length][];

    /// <summary>For each local parameter, its values if it is a covariate.</summary>
    public double[]?[] Covariates { get; } = new double[placement.Links.Length][];

    /// <summary>Counts a row that is to come.</summary>
    public void Expect() => expected++;

    /// <summary>Empties the block, and makes room for the rows that were counted.</summary>
    public void Open()
    {
        (int length, Count, expected) = (Lane.Padded(expected), 0, 0);
        if (length <= Times.Length)
            return;
        (Patterns, Times, Weights) = (new int[length], new double[length], new double[length]);
        Uppers = kind == RowKind.Interval ? new double[length] : [];
        for (int entry = 0; entry < Values.Length; entry++)
            (Values[entry], Indices[entry]) =
                (placement.IsOne(entry) ? null : new double[length], placement.IsFixed(entry) ? null : new int[length]);
        for (int local = 0; local < Covariates.Length; local++)
            Covariates[local] = placement.IsCovariate(local) ? new double[length] : null;
    }

    public void Add(int pattern, double time, double upper, double weight) => Write(Count++, pattern, time, upper, weight);

    /// <summary>Fills the last vector by repeating the last row with weight 0.</summary>
    public void Close()
    {
        for (int i = Count; i < Lane.Padded(Count); i++)
            Write(i, Patterns[Count - 1], Times[Count - 1], kind == RowKind.Interval ? Uppers[Count - 1] : 0, 0);
    }

    private void Write(int i, int pattern, double time, double upper, double weight)
    {
        placement.Set(pattern);
        (Patterns[i], Times[i], Weights[i]) = (pattern, time, weight);
        if (kind == RowKind.Interval)
            Uppers[i] = upper;
        for (int entry = 0; entry < Values.Length; entry++)
        {
            Values[entry]?[i] = placement.Values[entry];
            Indices[entry]?[i] = placement.Indices[entry];
        }

        for (int local = 0; local < Covariates.Length; local++)
            Covariates[local]?[i] = placement.Covariates[local];
    }
}

/// <summary>The term of a row: those of <see cref="Likelihoods.Term"/>, in its order, and the chance of an interval.</summary>
internal enum RowKind
{
    Density,
    Survival,
    Cdf,
    Interval,
}
