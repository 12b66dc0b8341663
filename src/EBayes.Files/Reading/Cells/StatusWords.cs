using EBayes.Words;

namespace EBayes.Files.Reading.Cells;

/// <summary>The codes that people write for what became of a unit.</summary>
internal static class StatusWords
{
    /// <summary>The code of an empty cell, in a column that marks only one kind of unit.</summary>
    public const string Blank = "blank";

    private static readonly string[] Censored = ["c", "cens", "censor", "censored", "zensiert"];
    private static readonly string[] FailedBefore = ["left", "leftcensored", "lc", "<", "nondetect"];
    private static readonly string[] FailedBetween = ["interval", "intervalcensored", "ic"];

    private static readonly string[] Failed =
    [
        "f", "fail", "failed", "failure", "dead", "death", "died", "deceased", "event", "exact", "broken", "observed", "uncensored",
        "notcensored", "ausfall", "ausgefallen", "broke", "fractured", "ruptured",
    ];

    private static readonly string[] Running =
    [
        "s", "susp", "suspend", "suspended", "suspension", "right", "rightcensored", "rc", "running", "stillrunning", "alive", "survived",
        "survivor", "working", "operating", "inservice", "notfailed", "unfailed", "runout", "withdrawn", "ok", "pass", "passed", "+", ">",
        "living", "surviving", "intact", "unbroken", "functioning", "ongoing", "stillalive", "stillworking", "stillinservice", "nofailure",
        "noevent", "didnotfail", "losttofollowup",
    ];

    /// <summary>Codes that are as common in columns about something else.</summary>
    private static readonly string[] Everyday =
        ["left", "right", "pass", "passed", "interval", "living", "intact", "ongoing", "functioning", "fractured", "ruptured"];

    /// <summary>A code without its letter case, spaces, the decimals of a whole number, or the digit in 1:DECEASED.</summary>
    public static string Normalise(ReadOnlySpan<char> cell) =>
        NumberFormat.Comma.TryParse(cell, out double number) && cell.Contains(',') || NumberFormat.Point.TryParse(cell, out number)
            ? Figure.Exact(number)
            : cell is [>= '0' and <= '9', ':', >= 'A', ..] ? Normalise(cell[2..])
            : cell.Length == 1 ? cell.ToString().ToLowerInvariant() : Words.Names.Key(cell.ToString()).Replace(" ", "");

    /// <summary>What a code says by itself; null if it says nothing, or only true or false.</summary>
    /// <param name="code">A normalised code.</param>
    /// <param name="censored">What the plain word "censored" stands for.</param>
    public static Fate? Meaning(string code, Fate censored) =>
        Failed.Contains(code) ? Fate.Failed
        : Running.Contains(code) ? Fate.Running
        : FailedBefore.Contains(code) ? Fate.FailedBefore
        : FailedBetween.Contains(code) ? Fate.FailedBetween
        : Censored.Contains(code) ? censored
        : null;

    /// <summary>The word for which a letter stands in a column of L, R, I and E.</summary>
    public static string SpeltOut(string code) =>
        code switch { "l" => "left", "r" => "right", "i" => "interval", "e" => "exact", _ => code };

    public static bool IsPlainCensored(string code) => Censored.Contains(code);

    public static bool NamesNoSide(string code) => IsPlainCensored(code) || IsTruthValue(code);

    /// <summary>Whether a remark, such as "still running at the audit", speaks of a survivor.</summary>
    public static bool IsMentionedIn(string remark) => Array.Exists(
        ["censor", "suspen", "running", "runout", "run-out", "surviv", "not fail", "no fail", "alive"],
        word => remark.Contains(word, StringComparison.OrdinalIgnoreCase));

    public static bool? Truth(string code) => code switch
    {
        "1" or "true" or "t" or "yes" or "y" or "wahr" or "ja" or "vrai" or "oui" => true,
        "0" or "false" or "f" or "no" or "n" or "falsch" or "nein" or "faux" or "non" => false,
        _ => null,
    };

    public static bool IsTruthValue(string code) => Truth(code) is not null;

    public static bool IsCode(string cell) =>
        Normalise(cell) is var code && (IsTruthValue(code) || Meaning(code, Fate.Running) is not null);

    /// <summary>Whether these codes show by themselves that their column is a status, as F with S does and F with M does not.</summary>
    public static bool AreTelling(IReadOnlySet<string> codes) =>
        (codes.Contains("f") && codes.Count > 1 && codes.All(code => Meaning(code, Fate.Running) is not null))
        || (codes.Contains("interval") && codes.Overlaps(["left", "right"]))
        || codes.Any(code => code.Length > 3 && !Everyday.Contains(code) && Meaning(code, Fate.Running) is not null);
}
