using System.Text;

namespace EBayes.Files.Reading.Layout;

/// <summary>What a column's name suggests that it holds. Letter case, punctuation and a unit in brackets do not matter.</summary>
internal sealed class ColumnName
{
    /// <summary>
    /// The strength of a name that is itself the usual one for its role, where a name that merely holds such a word has 1.
    /// </summary>
    public const int Certain = 2;

    private static readonly string[] TimeNames = Words(
        "time times life lives lifetime lifetimes ttf failuretime failuretimes timetofailure survivaltime eventtime futime stime aval "
        + "zeit lebensdauer temps tiempo tempo");

    private static readonly string[] TimeWords = Words(
        "time times life lifetime duration ttf tbf seconds minutes hours hrs days weeks months years cycles revolutions miles mileage "
        + "km kilometers kilometres distance stunden zyklen");

    private static readonly string[] TimeSubscripts = Words("t obs observed fail failure event exit");

    private static readonly string[] TimeHints =
        Words("t age followup follow fu survival surv os dur exposure period runtime uptime hour day week month cycle odometer elapsed");

    private static readonly string[] ClockWords = Words("date stamp timestamp start entry unit units");
    private static readonly string[] LowerWords = Words("lower left lo low l xl lb ltime from");
    private static readonly string[] UpperWords = Words("upper right hi high u r xr ub rtime to");
    private static readonly string[] BoundWords = Words("bound limit end endpoint interval");
    private static readonly string[] CountWords = Words("count counts qty quantity freq frequency frequencies anzahl");
    private static readonly string[] VagueCountNames = Words("n number num units numberinstate numberofunits noofunits nunits");
    private static readonly string[] WeightNames = Words("weight weights wt w");

    private static readonly string[] TallyWords =
        Words("n no nr nb num number of total cnt amount tally multiplicity reps repeats replicates menge nombre cantidad aantal");

    private static readonly string[] FaintCountWords = Words("wgt wght wts many mult pop population stück stueck stk stückzahl effectif");
    private static readonly string[] GroupWords = Words("group sample batch lot cohort fleet");

    private static readonly string[] UnitNouns = Words(
        "units items parts pieces pcs samples specimens devices components cases subjects patients observations obs ties occurrences");

    private static readonly string[] FailureNouns = Words("failures fails events deaths failed dead died");
    private static readonly string[] SurvivorNouns = Words("suspensions survivors censored suspended survived running alive risk");

    private static readonly string[] StatusHints =
        Words("result condition flag tag ind indicator cause mode reason defect fault repair repaired replaced returned removed end");

    private static readonly string[] RemovalWords = Words("removed removals removal withdrawn withdrawals");
    private static readonly string[] CovariateWords = Words("sex gender male female group treatment trt rx arm batch lot site rig smoker");
    private static readonly string[] LateEntryWords = Words("entry entered start tstart trunc truncation truncated");
    private static readonly string[] CauseWords = Words("cause causes mode modes mechanism reason failuretype");
    private static readonly string[] SamplingWords = Words("case sample sampling survey design");
    private static readonly string[] SecondTimeWords = Words("time2 tl");
    private static readonly string[] IdentifierWords = Words("id index no nr number num serial sn code rank order unnamed");
    private static readonly string[] DetectionWords = Words("nondetect bdl lod");
    private static readonly string[] EitherWayNames = Words("c d e fs");
    private static readonly string[] FillerWords = Words("is was has right left indicator flag code type not non");

    private static readonly string[] LabelWords =
        Words("id index no nr row obs unit serial sn item sample specimen subject patient unnamed rank order");

    private static readonly string[] FailureWords =
        Words("status event failed fail failure dead death died delta observed uncensored fustat broken relapse ausfall ausgefallen");

    private static readonly string[] SurvivalWords =
        Words("censored cnsr suspended suspension survived survivor running alive runout zensiert");

    private static readonly string[] EitherWayWords =
        Words("cens censor censoring censorship state outcome failures events deaths suspensions survivors");

    private readonly string[] words;
    private readonly string whole;
    private readonly bool hasLegend, startsWithHash;

    public ColumnName(string name)
    {
        int bracket = name.IndexOfAny(['(', '[']);
        (words, startsWithHash) = (Split(name), name.StartsWith('#'));
        whole = string.Concat(bracket > 0 ? Split(name[..bracket]) : words);
        hasLegend = name.Contains('=') || (bracket > 0 && name[bracket..].AsSpan().ContainsAny('0', '1'));
    }

    /// <summary>How surely the name is a header's and not a title's.</summary>
    public int Familiarity => Math.Max(Math.Max(Time, Status), IsLower || IsUpper ? Certain : IsCount || IsRemoved ? 1 : 0);

    public int Time =>
        TimeNames.Contains(whole) || (Has(TimeWords) && whole.EndsWith("tofailure", StringComparison.Ordinal)) ? Certain
        : (words is ["t", ..] && Array.TrueForAll(words, TimeSubscripts.Contains)) || whole is "t" or "tobs" ? 1
        : Has(TimeWords) && !Has(ClockWords) && !IsLower && !IsUpper ? 1
        : 0;

    public bool IsLower => IsBound(LowerWords);

    public bool IsUpper => IsBound(UpperWords);

    public bool IsCount => Has(CountWords) && !Has(TimeWords) && !words.Contains("cycle") && !words.Contains("hz")
        && (words.Length == 1 || words.Any(word => word is "unit" or "units" or "of" or "item" or "items" or "failure"));

    /// <summary>Whether it may be a count of units, but may also number the rows.</summary>
    public bool IsVagueCount => VagueCountNames.Contains(whole);

    /// <summary>Whether it may count a row's units, but may also be something that each unit has, such as its earlier failures.</summary>
    public bool MayCount => IsWeight || CountsFailures || Counts(UnitNouns)
        || (!IsLabel && whole != "total" && words.Length > 0 && Array.TrueForAll(words, IsTally));

    public bool IsWeight => WeightNames.Contains(whole);

    public bool MayBeBodyWeight => whole is "wgt" or "wght" or "wts";

    public bool CountsFailures => Counts(FailureNouns);

    public bool CountsSurvivors => Counts(SurvivorNouns);

    public bool HintsAtCount => !Has(TimeWords) && words is [var first, ..]
        && (MayCount || Has(CountWords) || Has(UnitNouns) || words.Contains("weight") && words.Contains("case")
            || (words.Length > 1 && IsTally(first)));

    /// <summary>Whether it is a name that counts share with other things, so that the values must look like counts too.</summary>
    public bool FaintlyHintsAtCount => !Has(TimeWords)
        && (startsWithHash || Has(FaintCountWords) || (words.Contains("size") && Has(GroupWords)));

    public bool HintsAtTime => Has(TimeHints);

    public bool HintsAtStatus => Has(StatusHints) || Has(FailureWords) || SpeaksOfSurvivors;

    public bool SpeaksOfFailure => words.Any(word => word is not ("status" or "delta" or "observed") && FailureWords.Contains(word));

    public bool SpeaksOfSurvivors => Has(SurvivalWords) || words.Any(word => word.StartsWith("cens", StringComparison.Ordinal));

    public bool IsDate => words.Contains("date") || words.Contains("datum");

    public bool IsCause => Has(CauseWords) && !Has(TimeWords);

    public bool IsCutoff => whole.Contains("cutoff", StringComparison.Ordinal) || (Has(LateEntryWords) && words.Contains("right"));

    /// <summary>Whether it may be a sampling weight, as "w" and "survey weight" may and "weight loss" may not.</summary>
    public bool IsCaseWeight => IsWeight || (Has(WeightNames) && Has(SamplingWords)) || whole is "ipw" or "iptw" or "ipcw";

    public bool IsEntry => Has(LateEntryWords) && !IsCutoff && !IsDate && !Has(IdentifierWords);

    public bool IsRemoved => Has(RemovalWords) && Time == 0;

    public bool IsLabel => words.Length == 0 || (Has(LabelWords) && Time == 0);

    /// <summary>Whether it is nothing but a label, as "Specimen no" is and "Specimen strength" is not.</summary>
    public bool IsOnlyLabel => IsLabel && (Has(IdentifierWords) || Array.TrueForAll(words, LabelWords.Contains));

    /// <summary>Whether it could be the unit in "Time, hours", since it names no other role.</summary>
    public bool MayBeUnit => Status == 0 && Familiarity < Certain && !IsCount && !IsVagueCount && !IsRemoved;

    public bool IsCovariate => Has(CovariateWords);

    /// <summary>Whether it is a second time, at which a unit entered the study or left it, or an interval ended.</summary>
    public bool IsSecondTime => !IsDate
        && (IsEntry || Has(SecondTimeWords) || (whole.Length > 1 && (IsLower || IsUpper))
            || (Time > 0 && (Has(SurvivalWords) || Has(EitherWayWords))));

    public int Status =>
        Has(TimeWords) || IsDate ? 0
        : EitherWayNames.Contains(whole) ? 1
        : !Has(FailureWords) && !Has(SurvivalWords) && !Has(DetectionWords) && !Has(EitherWayWords) ? 0
        : hasLegend || Array.TrueForAll(words, IsAboutStatus) ? Certain : 1;

    /// <summary>Whether 1 and TRUE mean a failure under this name; null if programs use the name both ways.</summary>
    public bool? TrueIsFailure
    {
        get
        {
            bool failure = words.Any(word => word != "status" && FailureWords.Contains(word));
            bool survival = Has(SurvivalWords) || Has(DetectionWords);
            if (hasLegend || Has(EitherWayWords) || (EitherWayNames.Contains(whole) && whole != "e") || (failure && survival)
                || (survival && words.Contains("status")))
                return null;
            return words.Any(word => word is "not" or "non" or "no") ? (failure || survival ? survival : null) : !survival;
        }
    }

    /// <summary>Whether the name asks a question, so that a lone F may mean false as well as failed.</summary>
    public bool IsQuestion => words.Any(word => word != "status" && (FailureWords.Contains(word) || SurvivalWords.Contains(word)));

    public bool MeansLeftCensored => Has(DetectionWords) || words.Contains("left");

    /// <summary>Whether it is this name, but for a unit in brackets.</summary>
    public bool Is(string name) => whole.Length > 0 && whole == string.Concat(Split(name));

    public static bool Same(string first, string second) =>
        first.Trim().Equals(second.Trim(), StringComparison.OrdinalIgnoreCase)
        || (string.Concat(Split(first)) is { Length: > 0 } key && key == string.Concat(Split(second)));

    private static string[] Words(string text) => text.Split(' ');

    private static bool IsTally(string word) => TallyWords.Contains(word) || CountWords.Contains(word);

    private static bool IsAboutStatus(string word) =>
        Array.Exists([FailureWords, SurvivalWords, DetectionWords, EitherWayWords, FillerWords], vocabulary => vocabulary.Contains(word));

    /// <summary>The lower-case words of a name, which punctuation or a capital letter parts.</summary>
    private static string[] Split(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    private bool Has(string[] vocabulary) => vocabulary.Contains(whole) || Array.Exists(words, vocabulary.Contains);

    /// <summary>Whether it is one of these nouns, alone or with words such as "number of". "Failure no" is a label, and is not.</summary>
    private bool Counts(string[] nouns) => Array.Exists(words, nouns.Contains)
        ? Array.TrueForAll(words, word => nouns.Contains(word) || IsTally(word) || UnitNouns.Contains(word) || word is "at" or "tested")
            && words is not [_, .., "no" or "nr" or "number"] and not ["obs"]
        : Array.Exists(nouns, noun => whole == $"n{noun}" || whole == $"num{noun}" || whole == $"n{noun[..^1]}")
            || (words is [var first, var second] && ((first is "n" or "num" && nouns.Contains($"{second}s"))
                || (CountWords.Contains(second) && nouns.Contains($"{first}s"))));

    private bool IsBound(string[] side) => side.Contains(whole)
        || (words.Any(word => word.Length > 1 && word is not ("to" or "from" or "low" or "high") && side.Contains(word))
            && Array.TrueForAll(words, word => side.Contains(word) || BoundWords.Contains(word) || TimeWords.Contains(word)));
}
