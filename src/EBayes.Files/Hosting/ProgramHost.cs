using System.Globalization;
using System.Text.RegularExpressions;

namespace EBayes.Files.Hosting;

/// <summary>Serves one call from a program: it keeps the warnings, and words advice by members in place of flags.</summary>
internal sealed partial class ProgramHost(IProgress<double>? progress = null, CancellationToken cancellation = default) : IHost
{
    /// <summary>What a program writes for each flag or command that advice names. The longer of two that start alike is first.</summary>
    private static readonly (string Pattern, string Member)[] Spellings =
    [
        ("--decimal point", "DecimalMark = '.'"),
        ("--decimal comma", "DecimalMark = ','"),
        ("--comments yes", "HasComments = true"),
        ("--comments no", "HasComments = false"),
        ("--censored left", "IsLeftCensored = true"),
        ("--censored right", "IsLeftCensored = false"),
        ("--censored", "ReadingOptions.IsLeftCensored"),
        ("--date-order day-first", "IsDayFirst = true"),
        ("--date-order month-first", "IsDayFirst = false"),
        ("--date-order", "ReadingOptions.IsDayFirst"),
        ("as in --as-of [\\d-]+", "with ReadingOptions.AsOf"),
        ("--as-of", "ReadingOptions.AsOf"),
        ("--returns exact", "AreReturnsExact = true"),
        ("--returns", "ReadingOptions.AreReturnsExact"),
        ("--records", "ReadingOptions.Records"),
        ("--first-failure", "ReadingOptions.FirstFailure"),
        ("--ranked-set", "ReadingOptions.RankedSet"),
        ("--rank", "ReadingOptions.Rank"),
        ("--regress for", "ReadingOptions.Columns for"),
        ("--by for", "ReadingOptions.Factors for"),
        ("--cause for", "ReadingOptions.Cause for"),
        ("Say --cause", "Say ReadingOptions.Cause"),
        ("with --shard I/N", "with RunShard"),
        ("'ebayes simulate (.+?)'", "SimulationStudy.Open(\"$1\").Run()"),
        ("'ebayes merge'", "a merge"),
        ("--out", "StudyOptions.Folder"),
        ("the same command", "the same call"),
    ];

    public List<string> Warnings { get; } = [];

    /// <summary>A column's flag with a value that is no English word, or any other flag of the reader.</summary>
    [GeneratedRegex(
        @"(?<![\w-])--(time|status|count|removed|lower|upper|start|end|entry|cutoff|weight|failed|sheet|units|log)\b(?: (none|\d+)\b)?")]
    private static partial Regex ReadingFlag { get; }

    public static string Reword(string message) => ReadingFlag.Replace(
        Spellings.Aggregate(message, (text, each) => Regex.Replace(text, $@"(?<![\w-]){each.Pattern}", each.Member)),
        flag => $"ReadingOptions.{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(flag.Groups[1].Value)}"
            + (flag.Groups[2].Value is not [_, ..] value ? "" : flag.Groups[1].Value == "units" ? $" = {value}" : $" = \"{value}\""));

    /// <summary>Does some work in the invariant culture, which every format is written in.</summary>
    public static T Run<T>(Func<T> work)
    {
        CultureInfo culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception exception) when (exception.GetBaseException() is EBayesException refusal)
        {
            throw new EBayesException(Reword(refusal.Message));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    public void Warn(string message) => Warnings.Add(Reword(message));

    public void Note(string message)
    {
        // A program can tell from its own call what a note would tell somebody at a terminal.
    }

    public void Relay(string diagnostic) => Warnings.Add(diagnostic);

    public Supervisor Supervise() => new(progress, cancellation);
}
