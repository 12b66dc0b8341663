using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Requests;

namespace EBayes.Studies.Measuring;

/// <summary>The results of a few hundred replications, few enough to stay in the cache until they are measured.</summary>
/// <remarks>Each estimator has a column for each <see cref="Field"/>. NaN stands for none.</remarks>
internal sealed class Columns(int estimators, int targets)
{
    public const int Rows = 256;
    public const int Fields = 5;

    /// <summary>A stride that is no power of two keeps a row's cells out of one cache set.</summary>
    private const int Stride = Rows + 8;

    private readonly double[] cells = new double[Stride * (Fields * estimators + targets + 1)];

    /// <summary>How much each row counts: 1 for a replication, 0 for a row not in use, or a quadrature weight.</summary>
    public Span<double> Weights => Column(Fields * estimators + targets);

    /// <summary>The replication in each row, by which the reason for a failure can be found again.</summary>
    public long[] Replications { get; } = new long[Rows];

    /// <summary>The estimates that came with a warning since the columns were last measured.</summary>
    public List<(int Estimator, int Row)> Warned { get; } = [];

    public static int Index(int estimator, Field field) => Fields * estimator + (int)field;

    public Span<double> Column(int index) => cells.AsSpan(Stride * index, Rows);

    public Span<T> Of<T>(int estimator, Field field) where T : struct, IReal<T> => Lane.Vectors<T>(Column(Index(estimator, field)));

    public Span<double> Truth(int target) => Column(Fields * estimators + target);

    public void Set(int column, int row, double value) => cells[Stride * column + row] = value;

    public void Set(int estimator, int row, in Outcome outcome)
    {
        for (Field field = 0; (int)field < Fields; field++)
            Set(Index(estimator, field), row, Read(outcome, field));
    }

    public void Set<T>(int estimator, int vector, T value, T lower, T upper) where T : struct, IReal<T>
    {
        Of<T>(estimator, Field.Value)[vector] = value;
        Of<T>(estimator, Field.Lower)[vector] = lower;
        Of<T>(estimator, Field.Upper)[vector] = upper;
    }

    /// <summary>Notes a warning in each lane of a mask.</summary>
    public void Warn<T>(int estimator, int vector, T lanes) where T : struct, IReal<T>
    {
        for (int lane = 0; lane < T.Count && T.Any(lanes); lane++)
        {
            if (Lane.IsSet(lanes, lane))
                Warned.Add((estimator, vector * T.Count + lane));
        }
    }

    public static double Read(in Outcome outcome, Field field) => field switch
    {
        Field.Value => double.IsFinite(outcome.Value) ? outcome.Value : double.NaN,
        Field.Lower => outcome.Lower,
        Field.Upper => outcome.Upper,
        Field.PosteriorRisk => outcome.PosteriorRisk,
        _ => outcome.PosteriorMse,
    };

    /// <summary>Makes the first rows count as one replication each, and the others not at all.</summary>
    public void UseRows(int rows)
    {
        Weights[..rows].Fill(1);
        Weights[rows..].Clear();
    }
}

internal enum Field
{
    Value,
    Lower,
    Upper,
    PosteriorRisk,
    PosteriorMse,
}
