using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Reads a status column, and counts the units under each code. A code that could mean either thing is refused.</summary>
internal sealed class StatusCodes
{
    private const int MostSpellings = 64;
    private const string AnyDate = "A date";
    private readonly List<Code> seen = [];
    private readonly Column column;
    private readonly Remarks remarks;
    private readonly string[] failureCodes;
    private readonly Fate censored;
    private readonly bool sideIsInDoubt, hasBounds;

    /// <summary>For a column of dates, whether a unit that has one failed; otherwise null.</summary>
    private readonly bool? dateIsFailure;

    public StatusCodes(Column column, Roles roles, ReadingOptions options, Remarks remarks)
    {
        (this.column, this.remarks) = (column, remarks);
        failureCodes = [.. options.Failed.Select(code => code.Length == 0 ? StatusWords.Blank : StatusWords.Normalise(code))];
        censored = options.Censored ?? (column.Name.MeansLeftCensored ? Fate.FailedBefore : Fate.Running);
        hasBounds = roles.Time is null;
        if ((column.HoldsDates || column.HoldsDayNumbers) && failureCodes is [] or [StatusWords.Blank])
            dateIsFailure = failureCodes is [] && column.Name.TrueIsFailure != false && !column.Name.SpeaksOfSurvivors;
        sideIsInDoubt = options.Censored is null && censored == Fate.Running
            && roles.Ignored.Any(other => other.Values.Exists(cell => cell.StartsWith('<') && NumberFormat.IsNumber(cell)));
    }

    /// <summary>The fate of so many units with this cell; null if the cell is missing.</summary>
    public Fate? Read(ReadOnlySpan<char> cell, long units, int line)
    {
        Code code = Find(cell, line) ?? throw remarks.Error(
            line, $"{column.Label} has over {MostSpellings} different values, so it is no status. Name another with --status.");
        if (!code.IsUsed)
            Admit(code, line);
        code.Units += units;
        return code.Fate;
    }

    /// <summary>What a cell says, for a row whose times already tell its fate. The fate is null if the code is not understood.</summary>
    public (string Key, Fate? Fate) Peek(ReadOnlySpan<char> cell, int line) =>
        Find(cell, line) is not { } code ? ("", null)
        : (code.Key, code.Fate ?? (code.Key.Length > 1 ? StatusWords.Meaning(code.Key, censored) : null));

    /// <summary>Checks the codes as a whole, and gives the sentence that says how they were read; null if none was needed.</summary>
    public string? Conclude()
    {
        List<Code> failures = Distinct(code => code.Fate == Fate.Failed), others = Distinct(code => code.Fate is not (Fate.Failed or null));
        if (failures.Count + others.Count == 0)
            return null;

        // A file with no failures is sound, but a failure code that matches nothing is more likely a slip.
        if (!seen.Exists(code => code.Fate == Fate.Failed) && failureCodes is [var given, ..]
            && (others.Count > 1 || !StatusWords.IsCode(given)))
            throw remarks.Error($"the code given to --failed is not in {column.Label}, which holds {Spelt(others)}.");
        if (failureCodes.Length > 0 && others is [_, var second, ..])
            remarks.Warn(second.FirstLine, $"{Spelt(others)} are all read as censored. Repeat --failed for any that means a failure.");

        string counts = $"{Figure.Count(Units(Fate.Failed))} failed"
            + (censored == Fate.Running || Units(Fate.Running) > 0 ? $", {Figure.Count(Units(Fate.Running))} still running" : "")
            + (Units(Fate.FailedBefore) > 0 ? $", {Figure.Count(Units(Fate.FailedBefore))} left-censored" : "");
        string reading = failures.Count > 0 ? $"{Spelt(failures)} read as failed" : $"{Spelt(others)} read as censored";
        if (hasBounds)
            return $"Where the bounds are equal, {reading}: {counts}";
        if (dateIsFailure is not null || Units(Fate.FailedBefore) > 0 && Units(Fate.Running) > 0)
            return $"{reading}: {counts}";
        string? opposite = others.Count > 0 ? Spelt(others[..1]) : failures[0].Key switch { "1" => "0", "0" => "1", _ => null };
        return opposite is null ? $"{reading}: {counts}" : $"{reading}: {counts}; if reversed, use --failed {opposite}";
    }

    public EBayesException Unclear(string text, int line)
    {
        string[] values = [.. column.Values.Append(text).Select(Shown).DistinctBy(value => StatusWords.Normalise(value))];
        string listed = values.Length <= 8 ? Names.All(values) : $"{string.Join(", ", values[..8])} and more";
        string advice = values.Length <= 2
            ? "Name that code with --failed; the others are then censored."
            : "Name each code of a failure with --failed if all the others mean still running. Otherwise write the words failed, "
                + $"{(hasBounds ? "right, left and interval" : "right and left")} in their place.";
        return remarks.Error(line, $"{column.Label} holds {listed}, and it is not clear which means a failure. {advice}");
    }

    private static string Shown(string cell) => cell.Length == 0 ? StatusWords.Blank : cell;

    private static string Spelt(List<Code> codes) => Names.All(codes.ConvertAll(code => Shown(code.Text)));

    private List<Code> Distinct(Func<Code, bool> which) => [.. seen.Where(code => code.IsUsed && which(code)).DistinctBy(code => code.Key)];

    private long Units(Fate fate) => seen.Sum(code => code.Fate == fate ? code.Units : 0);

    /// <summary>The entry for a spelling; null if there is no room for another.</summary>
    private Code? Find(ReadOnlySpan<char> cell, int line)
    {
        if (dateIsFailure is not null)
            cell = Dates.IsAbsent(cell) ? "" : AnyDate;
        foreach (Code code in seen)
        {
            if (cell.SequenceEqual(code.Text))
                return code;
        }

        if (seen.Count == MostSpellings)
            return null;
        string text = cell.ToString();
        bool blankIsCode = text.Length == 0 && (column.Codes.Count <= 1 || failureCodes.Contains(StatusWords.Blank));
        string key = blankIsCode ? StatusWords.Blank : StatusWords.Normalise(text);
        bool missing = dateIsFailure is null && Missing.Is(text) && !blankIsCode && !failureCodes.Contains(key);
        seen.Add(new Code(text, key, missing ? null : Interpret(key, text), line) { IsMissing = missing });
        return seen[^1];
    }

    /// <summary>Checks a code when a row's fate first depends on it.</summary>
    private void Admit(Code code, int line)
    {
        if (code is { Fate: null, IsMissing: false })
            throw Unclear(code.Text, line);
        if (code.Fate == Fate.FailedBetween)
        {
            throw remarks.Error(line, $"the status {Remarks.Quote(code.Text)} needs two different bounds, but the row has one time. "
                + "Give the ends of each interval in the columns lower and upper.");
        }

        if (code.Fate == Fate.Running && sideIsInDoubt)
        {
            throw remarks.Error(line, $"{column.Label} marks this unit as censored, and another column holds values such as <1, which are "
                + "left-censored. Say --censored left or --censored right.");
        }

        code.IsUsed = true;
    }

    private Fate? Interpret(string code, string text)
    {
        if (dateIsFailure is { } dated)
            return dated == (text == AnyDate) ? Fate.Failed : censored;
        if (failureCodes.Length == 0)
            return Guess(code);
        bool named = failureCodes.Contains(code) || (code != "f" && StatusWords.Truth(code) is { } truth
            && failureCodes.Any(given => given != "f" && StatusWords.Truth(given) == truth));
        return named ? Fate.Failed : StatusWords.Meaning(code, censored) is { } own and not Fate.Failed ? own : censored;
    }

    private Fate? Guess(string code)
    {
        HashSet<string> codes = [.. column.Codes, .. seen.Where(earlier => earlier.Fate is not null).Select(earlier => earlier.Key), code];
        if (codes.All(StatusWords.IsTruthValue) && !codes.SetEquals(["f"]))
        {
            // An earlier F was read as a failure before any T showed that it means false.
            bool misread = seen.Exists(earlier => earlier.Key == "f") && !column.Codes.Contains("t");
            bool mixed = codes.Contains("f") && !codes.Contains("t");
            return misread || mixed || column.TrueIsFailure is not { } trueIsFailure ? null
                : StatusWords.Truth(code) == trueIsFailure ? Fate.Failed : censored;
        }

        if (codes.Overlaps(["l", "i"]) && codes.Count > 1)
            (codes, code) = ([.. codes.Select(StatusWords.SpeltOut)], StatusWords.SpeltOut(code));

        // A lone F may be false, and C may be complete where no other code means a failure.
        bool hasFailure = codes.Any(each => StatusWords.Meaning(each, censored) == Fate.Failed);
        bool unclear =
            (codes.SetEquals(["f"]) && column.Name is { IsQuestion: true, TrueIsFailure: true }) || (codes.Contains("c") && !hasFailure);
        return unclear || codes.Any(each => StatusWords.Meaning(each, censored) is null) ? null : StatusWords.Meaning(code, censored);
    }

    /// <summary>One spelling of a code, with the units that have it.</summary>
    private sealed record Code(string Text, string Key, Fate? Fate, int FirstLine)
    {
        public bool IsMissing { get; init; }

        /// <summary>Whether the fate of some row depends on it.</summary>
        public bool IsUsed { get; set; }

        public long Units { get; set; }
    }
}
