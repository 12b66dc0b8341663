using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Output;
using EBayes.Cli.Reading;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reports;

namespace EBayes.Cli.Comparing;

/// <summary><c>ebayes compare</c>: which distribution, what B10 life, and how sure.</summary>
internal sealed class CompareCommand : ToolCommand
{
    private readonly Option<string[]> distributions = Flag.Repeated("--dist", "NAME", "Compares only the named distributions.");

    private readonly Option<string[]> known =
        Flag.Repeated("--known", "NAME=VALUE", "Fixes a parameter in the distributions whose support it bounds, and in no others.");

    private readonly Option<string[]> targets =
        Flag.Repeated("--target", "TARGET", "Besides the B10 life, estimates reliability:t, hazard:t, quantile:p or mean.");

    private readonly Option<string> interval = Flag.Single("--interval", "KIND", "log-wald (the default), wald or profile.");
    private readonly Option<string> level = Flag.Single("--level", "P", "The intervals' level; 0.95 unless given.");
    private readonly Option<string> report;
    private readonly DataOptions dataOptions;

    public CompareCommand()
        : base(
            "compare",
            "Fits every distribution that suits a file of life data, ranks them by AICc, and recommends one.",
            "ebayes compare grinders.csv --units 20 --report grinders.html",
            "ebayes compare rig.xlsx --dist weibull --dist lognormal --target reliability:500 --interval profile")
    {
        foreach (Option option in (Option[])[distributions, known, targets, interval, level])
            Add(option);
        report = ReportFile.AddFlag(this);
        dataOptions = new DataOptions(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Terminal terminal = invocation.Terminal;
        ReadingOptions reading = dataOptions.Read(invocation);
        ReportFile? file = ReportFile.Read(invocation, report, reading.Path);
        var field = new Field(invocation.LoadCatalogue(), invocation.Words(distributions))
        {
            Known = invocation.Words(known),
            Targets = invocation.Words(targets),
            Interval = invocation.Word(interval),
            Level = invocation.Word(level),
        };
        var comparison = Comparison.Of(field.Requests(), DataFile.Read(reading, terminal));

        if (invocation.Format == Format.Json)
            CompareJson.Write(terminal.Output, comparison);
        else if (invocation.Format == Format.Csv)
            terminal.Write(Format.Csv, CompareFields.Tidy(comparison));
        else
            terminal.Write(invocation.Format, CompareTables.ForReading(comparison, narrow: invocation.Format == Format.Latex));
        Afterword.Write(invocation, comparison.Data, Cautions.Of(comparison));

        // CSV has no room for sentences.
        foreach (string sentence in invocation.Format == Format.Csv && comparison.Ranked.Count > 0 ? Verdict.Of(comparison) : [])
            terminal.Note(sentence);
        file?.Write(CompareReport.Of(comparison));
        if (comparison.Ranked.Count > 0)
            return ExitCode.Done;
        terminal.Fail(Verdict.NoFit(comparison));
        return ExitCode.NoEstimate;
    }
}
