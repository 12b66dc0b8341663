using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Cli.Output;
using EBayes.Comparing;
using EBayes.Files;
using EBayes.Files.Output;
using EBayes.Files.Rankings;
using EBayes.Files.Reading;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Commands;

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
    private readonly ModelOptions model = new();
    private readonly Option<string> report;
    private readonly DataOptions dataOptions;

    public CompareCommand()
        : base(
            "compare",
            "Fits every distribution that suits a file of life data, ranks them by AICc, and recommends one.",
            "ebayes compare grinders.csv --units 20 --report grinders.html",
            "ebayes compare oven.csv --regress 'scale ~ arrhenius(celsius)' --at celsius=40",
            "ebayes compare rig.xlsx --dist weibull --dist lognormal --target reliability:500 --interval profile")
    {
        foreach (Option option in (Option[])[distributions, known, targets, interval, level, .. model.All])
            Add(option);
        report = ReportFile.AddFlag(this);
        dataOptions = new DataOptions(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Terminal terminal = invocation.Terminal;
        ReportFile? file = ReportFile.Read(invocation, report, dataOptions.Path(invocation));
        Catalogue catalogue = invocation.LoadCatalogue();
        Distribution[] field = invocation.Words(distributions) is [_, ..] named
            ? [.. named.Select(word => word.Read(text => catalogue[text])).DistinctBy(each => each.Word)]
            : [.. Field.Usual(catalogue)];
        RequestWords words = new FitOptions().Words with
        {
            Model = model.Read(invocation),
            Known = invocation.Words(known),
            Targets = invocation.Words(targets),
            Intervals = invocation.Word(interval) is { } kind ? [kind] : [],
            Level = invocation.Word(level),
        };

        NeededColumns needed = Field.Columns(field, words, areNamed: invocation.Words(distributions) is [_, ..]);
        LifeSample sample = dataOptions.Read(invocation, options =>
            options with { Columns = needed.Columns, Factors = needed.Factors, Cause = needed.Cause });
        var comparison = Comparison.Of(field, words, sample, watch: default);
        var document = new CompareDocument(comparison);
        terminal.Write(invocation.Format, document);
        Afterword.Write(invocation, comparison.Data, Cautions.Of(comparison));

        // CSV has no room for sentences.
        foreach (string sentence in invocation.Format == ReportFormat.Csv && comparison.Ranked.Count > 0 ? Verdict.Of(comparison) : [])
            terminal.Note(sentence);
        file?.Write(document);
        if (comparison.Ranked.Count > 0)
            return ExitCode.Done;
        terminal.Fail(Verdict.NoFit(comparison));
        return ExitCode.NoEstimate;
    }
}
