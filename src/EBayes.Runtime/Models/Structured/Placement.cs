using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;

namespace EBayes.Structured;

/// <summary>
/// How the parameters of some lives of one unit follow from the model's, with the chain rule for that. It serves one thread.
/// </summary>
/// <remarks>
/// Each of those local parameters is a covariate, or else its link is a sum over entries of a value times a model's parameter.
/// </remarks>
internal sealed class Placement
{
    private readonly Structure structure;
    private readonly int count;

    /// <summary>Each local parameter's first entry, and then the number of entries.</summary>
    private readonly int[] starts;

    /// <summary>Each parameter's first index in the model, and the step from one life to the next.</summary>
    private readonly (int First, int Stride)[] offsets;

    /// <param name="structure">The model's structure.</param>
    /// <param name="lives">How many lives are placed side by side.</param>
    public Placement(Structure structure, int lives)
    {
        (this.structure, count) = (structure, structure.Sources.Length);
        offsets = [.. structure.Sources.Select((source, j) => (structure.First(j, 0), source.IsShared ? 0 : source.Width))];
        Source[] sources = [.. Enumerable.Repeat(structure.Sources, lives).SelectMany(each => each)];
        Locals = [.. sources.SelectMany((source, local) => Enumerable.Repeat(local, source.Predictor?.Entries ?? source.Width))];
        starts = [.. Enumerable.Range(0, sources.Length + 1).Select(local => Locals.Count(each => each < local))];
        Links = [.. sources.Select((source, local) => source.Predictor is null ? Bounds.Line : structure.DomainOf(local % count))];
        (Indices, Values, Covariates, Layout) =
            (new int[Locals.Length], new double[Locals.Length], new double[sources.Length], new(sources.Length));
    }

    public DerivativeLayout Layout { get; }

    /// <summary>The range of each local parameter that has a link; the real line for the others.</summary>
    public Bounds[] Links { get; }

    /// <summary>The value of each local parameter that is a covariate; 0 for the others.</summary>
    public double[] Covariates { get; }

    /// <summary>Each entry's local parameter.</summary>
    public int[] Locals { get; }

    /// <summary>Each entry's parameter in the model.</summary>
    public int[] Indices { get; }

    public double[] Values { get; }

    public bool IsCovariate(int local) => starts[local] == starts[local + 1];

    /// <summary>Whether an entry's value is 1 in every row.</summary>
    public bool IsOne(int entry) => entry == starts[Locals[entry]];

    /// <summary>Whether an entry has the same parameter for every unit.</summary>
    public bool IsFixed(int entry) => structure.Sources[Locals[entry] % count] is var source
        && (source.IsShared || structure.Groups == 1) && source.Predictor?.FixedColumn(entry - starts[Locals[entry]]) is null or >= 0;

    /// <summary>Places all the causes of an observation's unit.</summary>
    public void Set(int pattern)
    {
        for (int cause = 0, causes = Links.Length / count; cause < causes; cause++)
            Set(cause, structure.Table, structure.RowOf(pattern), structure.GroupOf(pattern) * causes + cause);
    }

    /// <summary>Places one life of the unit in a row of a table.</summary>
    public void Set(int position, UnitTable table, int row, int life)
    {
        for (int j = 0, local = position * count; j < count; j++, local++)
        {
            (Source source, int entry, int first) = (structure.Sources[j], starts[local], offsets[j].First + life * offsets[j].Stride);
            if (source.Covariate >= 0)
                Covariates[local] = table.Variables[source.Covariate].Numbers![row];
            else if (source.Predictor is null)
                (Indices[entry], Values[entry]) = (0, 1);
            else
                source.Predictor.Evaluate(table, row, Indices.AsSpan(entry), Values.AsSpan(entry));
            for (; entry < starts[local + 1]; entry++)
                Indices[entry] += first;
        }
    }

    /// <summary>Writes the local parameters, for a point of the model in each lane.</summary>
    public void Parameters<T>(ReadOnlySpan<T> points, Span<T> locals) where T : struct, IReal<T>
    {
        for (int local = 0; local < locals.Length; local++)
        {
            T sum = Covariates[local];
            for (int entry = starts[local]; entry < starts[local + 1]; entry++)
                sum += Values[entry] * points[Indices[entry]];
            locals[local] = Links[local].FromFree(sum);
        }
    }

    public void Parameters(ReadOnlySpan<double> point, Span<double> locals) =>
        Parameters(Lane.Vectors<Scalar>(point), Lane.Vectors<Scalar>(locals));

    /// <summary>Adds a jet in the local parameters, which it overwrites, to one in the model's.</summary>
    public void PullBack(int order, ReadOnlySpan<double> locals, Span<double> jet, DerivativeLayout whole, Span<double> sums)
    {
        ToLinks(order, Lane.Vectors<Scalar>(locals), Lane.Vectors<Scalar>(jet));
        sums[0] += jet[0];

        // Entries may share a parameter, so every ordering of them is taken in which the model's indices do not rise.
        for (int a = 0; a < Locals.Length && order > 0; a++)
        {
            sums[DerivativeLayout.First(Indices[a])] += Values[a] * jet[DerivativeLayout.First(Locals[a])];
            for (int b = 0; b < Locals.Length && order > 1; b++)
            {
                if (Indices[b] > Indices[a])
                    continue;
                double pair = Values[a] * Values[b];
                sums[whole.Second(Indices[a], Indices[b])] += pair * jet[Layout.Second(Locals[a], Locals[b])];
                for (int c = 0; c < Locals.Length && order > 2; c++)
                {
                    if (Indices[c] <= Indices[b])
                        sums[whole.Third(Indices[a], Indices[b], Indices[c])]
                            += pair * Values[c] * jet[Layout.Third(Locals[a], Locals[b], Locals[c])];
                }
            }
        }
    }

    /// <summary>Turns a jet in the local parameters into one in their links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ToLinks<T>(int order, ReadOnlySpan<T> locals, Span<T> jet) where T : struct, IReal<T>
    {
        for (int local = 0; local < locals.Length && order > 0; local++)
        {
            if (!Links[local].IsLine)
                Link.Apply(Links[local], local, locals[local], Layout, order, jet);
        }
    }
}
