using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Fitting.Reporting;
using EBayes.Cli.Output;
using EBayes.Cli.Reading;
using EBayes.Cli.Reading.Files;
using EBayes.Cli.Reports;
using EBayes.Cli.Words;
using EBayes.Requests;

namespace EBayes.Cli.Fitting;

/// <summary><c>ebayes fit</c>: estimates from one data file.</summary>
internal sealed class FitCommand : ToolCommand
{
    private readonly RequestOptions requestOptions;
    private readonly DataOptions dataOptions;
    private readonly Option<string> report;
    private readonly Option<string> seed = Flag.Single("--seed", "N", "The seed of the chain and the bootstrap; 1 unless given.");

    private readonly Option<bool> risk =
        Flag.Switch("--risk", "Adds each Bayesian estimate's posterior risk and MSE; for e-bayes, the E-posterior risk and E-MSE.");

    public FitCommand()
        : base(
            "fit",
            "Fits a distribution to a file of life data.",
            "ebayes fit grinders.csv --dist weibull --units 20 --target quantile:0.1",
            "ebayes fit remission.csv --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5",
            "ebayes fit rig.xlsx --dist lognormal --time Hours --status Result --failed broken --format json")
    {
        requestOptions = new RequestOptions(this);
        Add(seed);
        Add(risk);
        report = ReportFile.AddFlag(this);
        dataOptions = new DataOptions(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        ReadingOptions reading = dataOptions.Read(invocation);
        ReportFile? file = ReportFile.Read(invocation, report, reading.Path);
        RequestWords words = requestOptions.Read(invocation);
        bool risks = invocation.Arguments.GetValue(risk);
        Request request = RequestBuilder.Build(words, invocation.LoadCatalogue()) with { Details = true, Risks = risks };
        long chosenSeed = invocation.Word(seed)?.Read(text => Phrase.Whole(text, 0, long.MaxValue)) ?? 1;
        DataSet data = DataFile.Read(reading, invocation.Terminal);
        var fit = FitResult.Compute(request, data, chosenSeed);
        string[] warnings = [.. data.Warnings, .. UnusedFlags.Warnings(words, request), .. fit.Warnings];

        Terminal terminal = invocation.Terminal;
        if (invocation.Format == Format.Json)
            FitJson.Write(terminal.Output, fit, words.Distribution.Text, warnings);
        else
            terminal.Write(invocation.Format, invocation.Format == Format.Csv ? [FitFields.Tidy(fit)] : FitTables.ForReading(fit));
        Afterword.Write(invocation, data, warnings);
        file?.Write(FitReport.Of(fit, warnings));
        if (fit.HasEstimate || fit.HasBound)
            return ExitCode.Done;
        terminal.Fail($"no estimate exists: {Sentence.End(fit.Rows[0].Outcome.Undefined!)}");
        return ExitCode.NoEstimate;
    }
}
