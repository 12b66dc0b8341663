using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Fits;
using EBayes.Files.Fits.Reporting;
using EBayes.Files.Reading;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Cli.Commands;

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
        ReportFile? file = ReportFile.Read(invocation, report, dataOptions.Path(invocation));
        RequestWords words = requestOptions.Read(invocation);
        bool risks = invocation.Arguments.GetValue(risk);
        Request request = RequestBuilder.Build(words, invocation.LoadCatalogue()) with { Details = true, Risks = risks };
        long chosenSeed = invocation.Word(seed)?.Read(text => Phrase.Whole(text, 0, long.MaxValue)) ?? 1;
        LifeSample data = dataOptions.Read(invocation);
        var fit = FitResult.Compute(request, data, chosenSeed);
        string[] warnings = [.. data.Warnings, .. UnusedWords.Warnings(words, request, risk.Name), .. fit.Warnings];

        Terminal terminal = invocation.Terminal;
        var document = new FitDocument(fit, words.Distribution.Text, warnings);
        terminal.Write(invocation.Format, document);
        Afterword.Write(invocation, data, warnings);
        file?.Write(document);
        if (fit.HasEstimate || fit.HasBound)
            return ExitCode.Done;
        string reason = Sentence.End(fit.Rows[0].Outcome.Undefined!);
        terminal.Fail(reason.StartsWith("no ", StringComparison.Ordinal) ? reason : $"no estimate exists: {reason}");
        return ExitCode.NoEstimate;
    }
}
