using EBayes.Data;
using EBayes.Files.Reading.Sources;

namespace EBayes.Files.Reading.Schemes;

/// <summary>A way of sampling under which a file's rows are not independent lives, with the observations that they stand for.</summary>
internal abstract class Scheme(Remarks remarks)
{
    /// <summary>The most units in one group or set.</summary>
    public const int MostUnits = 1_000_000;

    protected Remarks Remarks => remarks;

    /// <summary>Null if each row is what it says.</summary>
    public static Scheme? Of(ReadingOptions options, Remarks remarks) => options switch
    {
        { Rank: not null, RankedSet: null } => throw remarks.Error("--rank needs --ranked-set, the number of units in each set."),
        { Records: null, FirstFailure: null, RankedSet: null } => null,
        { Cause: not null, FirstFailure: null } => throw remarks.Error("records and ranked sets are fitted without causes of failure."),
        { FirstFailure: { } size, Records: null, RankedSet: null } => new FirstFailures(Size("--first-failure", size, remarks), remarks),
        { RankedSet: { } size, Records: null, FirstFailure: null } => new RankedSets(Size("--ranked-set", size, remarks), remarks),
        { Records: { } word, FirstFailure: null, RankedSet: null } => new RecordSequences(RecordKind.Read(word), remarks),
        _ => throw remarks.Error("give only one of --records, --first-failure and --ranked-set."),
    };

    /// <summary>Takes some of the file's rows, which have this row of any table.</summary>
    public abstract void Add(Observation observation, int pattern, int line, long rank, LifeData into);

    /// <summary>Completes a sample that has its table, and the plan that its rows would imply if they were lives.</summary>
    public abstract void Finish(LifeData data);

    protected void RequireExact(Observation observation, int line, string flag)
    {
        if (observation.Lower != observation.Upper)
            throw remarks.Error(line, $"this row is censored, but {flag} is for a file that lists only values that were measured.");
    }

    protected void RefuseAlterations(UnitTable? table, string flag)
    {
        if (table?.AltersLikelihood == true)
            throw remarks.Error($"{flag} does not go with entries, cutoffs or weights. If a column is named entry, say --entry none.");
    }

    private static int Size(string flag, int size, Remarks remarks) =>
        size is >= 1 and <= MostUnits ? size : throw remarks.Error($"{flag} must be from 1 to a million.");
}
