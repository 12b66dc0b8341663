using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Reading;
using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Schemes;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Storage;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>The data file and the flags that say how to read it, for every command that takes one.</summary>
internal sealed class DataOptions
{
    private static readonly Vocabulary<bool> Sides = new("side", new("right", false), new("left", true));
    private static readonly Vocabulary<char> Marks = new("decimal mark", new("point", '.'), new("comma", ','));
    private static readonly Vocabulary<bool> Orders = new("order of a date", new("day-first", true), new("month-first", false));
    private static readonly Vocabulary<bool> Returns = new("reading of returns", new("interval", false), new("exact", true));
    private static readonly Vocabulary<bool> Answers = new("answer", new("yes", true), new("no", false));

    private readonly Argument<string> file = new("FILE") { Description = "The data: CSV, TSV, text, xlsx or xls; - for standard input." };

    private readonly Option<string> units =
        Flag.Single("--units", "N", "The units on test, where the file lists only the failures and the rest outlived the last (type II).");

    private readonly Option<bool> log = Flag.Switch("--log", "Fits the natural logarithms of the times.");
    private readonly Option<string> time = Flag.Single("--time", "COLUMN", "The column of times. A COLUMN is a name, or a number from 1.");
    private readonly Option<string> status = Flag.Single("--status", "COLUMN", "The column that says which units failed, or none.");
    private readonly Option<string> count = Flag.Single("--count", "COLUMN", "The column that counts each row's units, or none.");
    private readonly Option<string> removed = Flag.Single("--removed", "COLUMN", "The column of units withdrawn at each failure, or none.");
    private readonly Option<string> lower = Flag.Single("--lower", "COLUMN", "The column of intervals' lower bounds.");
    private readonly Option<string> upper = Flag.Single("--upper", "COLUMN", "The column of intervals' upper bounds.");
    private readonly Option<string> start = Flag.Single("--start", "COLUMN", "The column of dates on which units went into service.");
    private readonly Option<string> end = Flag.Single("--end", "COLUMN", "The column of dates on which they failed; empty if running.");
    private readonly Option<string> asOf = Flag.Single("--as-of", "DATE", "The day up to which the units with no end have run.");
    private readonly Option<string> dateOrder =
        Flag.Single("--date-order", "day-first|month-first", "The order in a date such as 01/02/2023, where the file does not show it.");
    private readonly Option<string> returns =
        Flag.Single("--returns", "interval|exact", "Whether a warranty chart's returns failed within their period, or at its end.");
    private readonly Option<string> entry =
        Flag.Single("--entry", "COLUMN", "The column of ages at which units came under observation (late entry), or none.");
    private readonly Option<string> cutoff =
        Flag.Single("--cutoff", "COLUMN", "The column of times up to which each failure could have been seen (right truncation).");
    private readonly Option<string> weight = Flag.Single("--weight", "COLUMN", "The column that weights each row's log-likelihood.");
    private readonly Option<string> records =
        Flag.Single("--records", "upper|lower[:K]", "The times are successive records, or K-records, in the order in which they were set.");
    private readonly Option<string> firstFailure =
        Flag.Single("--first-failure", "K", "The file counts groups of K units, and a time is a group's first failure.");
    private readonly Option<string> rankedSet =
        Flag.Single("--ranked-set", "M", "Each time is that of one unit in a set of M, whose rank is in the column rank.");
    private readonly Option<string> rank = Flag.Single("--rank", "COLUMN", "The column of ranks, from 1 for the smallest of a set.");
    private readonly Option<string[]> failed = Flag.Repeated("--failed", "VALUE", "The status code of a failure.");

    private readonly Option<string> censored =
        Flag.Single("--censored", "right|left", "Whether a censored unit was still running (the default) or had already failed.");

    private readonly Option<string> decimalMark =
        Flag.Single("--decimal", "point|comma", "The decimal mark, where 1,234 could be read either way.");
    private readonly Option<string> sheet = Flag.Single("--sheet", "NAME", "The sheet of a workbook.");

    private readonly Option<string> comments =
        Flag.Single("--comments", "yes|no", "Whether a row that starts with #, % or // is a comment, where it could be data.");

    public DataOptions(Command command)
    {
        command.Add(file);
        time.Aliases.Add("--value");
        Option[] options =
        [
            units, log, time, status, count, removed, lower, upper, start, end, asOf, dateOrder, returns, entry, cutoff, weight,
            records, firstFailure, rankedSet, rank, failed, censored, decimalMark, sheet, comments,
        ];
        foreach (Option option in options)
            command.Add(option);
    }

    public string Path(Invocation invocation) => invocation.Arguments.GetRequiredValue(file);

    /// <param name="invocation">The command as it was given.</param>
    /// <param name="amend">Adds the columns that a model needs.</param>
    public LifeSample Read(Invocation invocation, Func<ReadingOptions, ReadingOptions>? amend = null)
    {
        ReadingOptions options = Options(invocation);
        using Stream input = invocation.Terminal.Open(Path(invocation));
        return DataFile.Read(input, Terminal.NameOf(Path(invocation)), amend?.Invoke(options) ?? options);
    }

    private static DateTime Date(string text, bool? isDayFirst) => WrittenDate.Parse(text.AsSpan().Trim()) switch
    {
        null or { IsDayNumber: true } => throw new EBayesException($"'{text}' is no date. {WrittenDate.Advice}"),
        { ShowsDayFirst: { } shown } date => date.In(shown)!.Value,
        { } date when isDayFirst is not null || date.DayFirst == date.MonthFirst => date.In(isDayFirst ?? true)!.Value,
        _ => throw new EBayesException($"'{text}' may have the day or the month first. Write the year first, as in 2024-06-30."),
    };

    private ReadingOptions Options(Invocation invocation) => new()
    {
        Units = invocation.Word(units)?.Read(text => Phrase.Whole(text, 1, Limits.Units)),
        Log = invocation.Arguments.GetValue(log),
        Time = invocation.Word(time)?.Text,
        Status = invocation.Word(status)?.Text,
        Count = invocation.Word(count)?.Text,
        Removed = invocation.Word(removed)?.Text,
        Lower = invocation.Word(lower)?.Text,
        Upper = invocation.Word(upper)?.Text,
        Start = invocation.Word(start)?.Text,
        End = invocation.Word(end)?.Text,
        AsOf = invocation.Word(asOf)?.Read(text => Date(text, invocation.Word(dateOrder)?.Read(Orders.Read))),
        IsDayFirst = invocation.Word(dateOrder)?.Read(Orders.Read),
        AreReturnsExact = invocation.Word(returns)?.Read(Returns.Read),
        Entry = invocation.Word(entry)?.Text,
        Cutoff = invocation.Word(cutoff)?.Text,
        Weight = invocation.Word(weight)?.Text,
        Records = invocation.Word(records)?.Read(RecordKind.Read).Word,
        FirstFailure = (int?)invocation.Word(firstFailure)?.Read(text => Phrase.Whole(text, 1, Scheme.MostUnits)),
        RankedSet = (int?)invocation.Word(rankedSet)?.Read(text => Phrase.Whole(text, 1, Scheme.MostUnits)),
        Rank = invocation.Word(rank)?.Text,
        Failed = invocation.Arguments.GetValue(failed) ?? [],
        IsLeftCensored = invocation.Word(censored)?.Read(Sides.Read),
        DecimalMark = invocation.Word(decimalMark)?.Read(Marks.Read),
        HasComments = invocation.Word(comments)?.Read(Answers.Read),
        Sheet = invocation.Word(sheet)?.Text,
    };
}
