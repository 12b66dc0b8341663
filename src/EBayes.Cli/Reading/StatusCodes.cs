using EBayes.Cli.Output;
using EBayes.Cli.Reading.Cells;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reading.Layout;
using EBayes.Cli.Words;

namespace EBayes.Cli.Reading;

/// <summary>Reads a status column, and counts the units under each code. A code that could mean either thing is refused.</summary>
internal sealed class StatusCodes
{
    private const int MostSpellings = 64;
    private readonly List<Code> seen = [];
    private readonly Column column;
    private readonly Remarks remarks;
    private readonly string[] failureCodes;
    private readonly Fate censored;
    private readonly bool sideIsInDoubt;

    public StatusCodes(Column column, Roles roles, ReadingOptions options, Remarks remarks)
    {
        (this.column, this.remarks) = (column, remarks);
        failureCodes = [.. options.Failed.Select(code => code.Length == 0 ? StatusWords.Blank : StatusWords.Normalise(code))];
        censored = options.Censored ?? (column.Name.MeansLeftCensored ? Fate.FailedBefore : Fate.Running);
        sideIsInDoubt = options.Censored is null && censored == Fate.Running
            && roles.Ignored.Any(other => other.Values.Exists(cell => cell.StartsWith('<') && NumberFormat.IsNumber(cell)));
    }

    /// <summary>The fate of so many units with this cell; null if the cell is missing.</summary>
    public Fate? Read(ReadOnlySpan<char> cell, long units, int line)
    {
        foreach (Code code in seen)
        {
            if (cell.SequenceEqual(code.Text))
            {
                code.Units += units;
                return code.Fate;
            }
        }

        if (seen.Count == MostSpellings)
        {
            throw remarks.Error(
                line, $"{column.Label} has over {MostSpellings} different values, so it is no status. Name another with --status.");
        }

        string text = cell.ToString();
        bool blankIsCode = text.Length == 0 && (column.Codes.Count <= 1 || failureCodes.Contains(StatusWords.Blank));
        string key = blankIsCode ? StatusWords.Blank : StatusWords.Normalise(text);
        Fate? fate = Missing.Is(text) && !blankIsCode && !failureCodes.Contains(key) ? null : Interpret(key, text, line);
        if (fate == Fate.Running && sideIsInDoubt)
        {
            throw remarks.Error(line, $"{column.Label} marks this unit as censored, and another column holds values such as <1, which are "
                + "left-censored. Say --censored left or --censored right.");
        }

        seen.Add(new Code(text, key, fate, line) { Units = units });
        return fate;
    }

    /// <summary>Checks the codes as a whole, and gives the sentence that says how they were read; null if none was needed.</summary>
    public string? Conclude()
    {
        List<Code> failures = Distinct(code => code.Fate == Fate.Failed), others = Distinct(code => code.Fate is not (Fate.Failed or null));
        if (failures.Count + others.Count == 0)
            return null;

        // A file with no failures is sound, but a failure code that matches nothing is more likely a slip.
        if (failures.Count == 0 && failureCodes is [var given, ..] && (others.Count > 1 || !StatusWords.IsCode(given)))
            throw remarks.Error($"the code given to --failed is not in {column.Label}, which holds {Spelt(others)}.");
        if (failureCodes.Length > 0 && others is [_, var second, ..])
            remarks.Warn(second.FirstLine, $"{Spelt(others)} are all read as censored. Repeat --failed for any that means a failure.");

        string counts = $"{Figure.Count(Units(Fate.Failed))} failed"
            + (censored == Fate.Running || Units(Fate.Running) > 0 ? $", {Figure.Count(Units(Fate.Running))} still running" : "")
            + (Units(Fate.FailedBefore) > 0 ? $", {Figure.Count(Units(Fate.FailedBefore))} left-censored" : "");
        string reading = failures.Count > 0 ? $"{Spelt(failures)} read as failed" : $"{Spelt(others)} read as censored";
        string? opposite = others.Count > 0 ? Spelt(others[..1]) : failures[0].Key switch { "1" => "0", "0" => "1", _ => null };
        return opposite is null ? $"{reading}: {counts}" : $"{reading}: {counts}; if reversed, use --failed {opposite}";
    }

    private static string Shown(string cell) => cell.Length == 0 ? StatusWords.Blank : cell;

    private static string Spelt(List<Code> codes) => Names.All(codes.ConvertAll(code => Shown(code.Text)));

    private List<Code> Distinct(Func<Code, bool> which) => [.. seen.Where(which).DistinctBy(code => code.Key)];

    private long Units(Fate fate) => seen.Sum(code => code.Fate == fate ? code.Units : 0);

    private Fate Interpret(string code, string text, int line)
    {
        if (failureCodes.Length == 0)
            return Guess(code) ?? throw Unclear(text, line);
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
            return misread || mixed || column.Name.TrueIsFailure is not { } trueIsFailure ? null
                : StatusWords.Truth(code) == trueIsFailure ? Fate.Failed : censored;
        }

        // A lone F may be false, and C may be complete where no other code means a failure.
        bool hasFailure = codes.Any(each => StatusWords.Meaning(each, censored) == Fate.Failed);
        bool unclear =
            (codes.SetEquals(["f"]) && column.Name is { IsQuestion: true, TrueIsFailure: true }) || (codes.Contains("c") && !hasFailure);
        return unclear || codes.Any(each => StatusWords.Meaning(each, censored) is null) ? null : StatusWords.Meaning(code, censored);
    }

    private EBayesException Unclear(string text, int line)
    {
        string[] values = [.. column.Values.Append(text).Select(Shown).DistinctBy(value => StatusWords.Normalise(value))];
        string listed = values.Length <= 8 ? Names.All(values) : $"{string.Join(", ", values[..8])} and more";
        return remarks.Error(line, $"{column.Label} holds {listed}, and it is not clear which means a failure. Name that code with "
            + "--failed; the others are then censored. If the column counts failures, give it to --count, or ignore it: --status none.");
    }

    /// <summary>One spelling of a code, with the units that have it.</summary>
    private sealed record Code(string Text, string Key, Fate? Fate, int FirstLine)
    {
        public long Units { get; set; }
    }
}
