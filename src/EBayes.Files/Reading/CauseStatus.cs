using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Sources;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Tells failures from survivors by a column of causes, in a file that has no other status.</summary>
internal sealed class CauseStatus
{
    private readonly LevelSet spellings = new();
    private readonly List<Fate> fates = [];
    private readonly Column column;
    private readonly Remarks remarks;
    private readonly string[] failureCodes;
    private readonly Fate censored;

    /// <summary>Whether nothing else in the file marks a survivor, so that an empty cell or a letter such as S may.</summary>
    private readonly bool isOnlyMark;
    private readonly bool isAsked;
    private long failed, others;

    public CauseStatus(Column column, Roles roles, ReadingOptions options, Remarks remarks)
    {
        (this.column, this.remarks, censored) = (column, remarks, options.Censored ?? Fate.Running);
        (failureCodes, isAsked) = ([.. options.Failed.Select(code => StatusWords.Normalise(code))], options.Status is not null);
        isOnlyMark = options.Units is null && roles.EveryTimeIsFailure && !MarksSurvivors(column);
    }

    /// <summary>Whether some cell says in so many words, or by a 0, that its unit did not fail.</summary>
    public static bool MarksSurvivors(Column column) => column.Typed.Distinct().Any(cell => IsSurvivor(StatusWords.Normalise(cell)))
        || column.Codes.Contains("0");

    /// <summary>Whether a failure's cause looks like a way of saying that there is none, or none that is known.</summary>
    public static bool NamesNoCause(string level) => StatusWords.Normalise(level) is not "0" and var code
        && (IsSurvivor(code) || code is "unknown" or "unk" or "undetermined" or "notknown" or "masked");

    public Fate Read(ReadOnlySpan<char> cell, long units, int line)
    {
        Fate fate = FateOf(cell, line);
        (failed, others) = fate == Fate.Failed ? (failed + units, others) : (failed, others + units);
        return fate;
    }

    /// <summary>What a cell says by itself; null if it is missing.</summary>
    public Fate? Peek(ReadOnlySpan<char> cell, int line) => Missing.Is(cell) ? null : FateOf(cell, line);

    /// <summary>The sentence that says how the causes were read; null if all are failures.</summary>
    public string? Conclude()
    {
        if (failed == 0 && failureCodes.Length > 0)
            throw remarks.Error($"the code given to --failed is not in {column.Label}.");
        string[] marks = [.. spellings.Levels.Where((_, i) => fates[i] != Fate.Failed).Select(text => text is "" ? "blank" : text)];
        string fate = censored == Fate.Running ? "still running" : "left-censored";
        return marks.Length == 0 ? null
            : $"The causes give the status, with {Names.All(marks)} read as {fate}: {Figure.Count(failed)} failed, "
                + $"{Figure.Count(others)} {fate}";
    }

    /// <summary>A single letter may be a cause's initial, and "right" the side that failed.</summary>
    private static bool IsSurvivor(string code) => code is "0" or "none" or "no" or "nocause"
        || (code.Length > 1 && code is not ("right" or "rc") && StatusWords.Meaning(code, Fate.Running) == Fate.Running);

    private Fate FateOf(ReadOnlySpan<char> cell, int line)
    {
        int code = spellings.CodeOf(cell) ?? throw remarks.Error(line, $"{column.Label} {LevelSet.TooMany}");
        if (code == fates.Count)
            fates.Add(Interpret(spellings.Levels[code], line));
        return fates[code];
    }

    private Fate Interpret(string text, int line)
    {
        string code = text is "" ? StatusWords.Blank : StatusWords.Normalise(text);
        if (failureCodes.Length > 0)
            return failureCodes.Contains(code) ? Fate.Failed : censored;
        if (IsSurvivor(code))
            return censored;
        if (isOnlyMark && !column.HasGaps && code is "s" or "c")
        {
            throw remarks.Error(line, $"{Remarks.Quote(text)} in {column.Label} may be a cause, or mark a unit still running. "
                + "Say --status none if all units failed. Otherwise name each cause with --failed.");
        }

        if (!isOnlyMark || !Missing.Is(text))
            return Fate.Failed;
        if (!isAsked)
        {
            remarks.Warn($"the file has no status, so units with nothing in {column.Label} are read as censored. "
                + $"Say --status {column.Argument} if they are, and --status none if they failed of unknown causes.");
        }

        return censored;
    }
}
