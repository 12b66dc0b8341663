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
    private readonly FitArguments arguments;
    private readonly Option<string> saveDraws;

    public FitCommand()
        : base(
            "fit",
            "Fits a distribution to a file of life data.",
            "ebayes fit grinders.csv --dist weibull --units 20 --target quantile:0.1",
            "ebayes fit remission.csv --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5",
            "ebayes fit oven.csv --dist lognormal --regress 'mu ~ arrhenius(celsius)' --at celsius=40",
            "ebayes fit rig.xlsx --dist lognormal --time Hours --status Result --failed broken --format json")
    {
        arguments = new(this);
        saveDraws = DrawsFile.AddFlag(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        ReportFile? file = arguments.ReadReport(invocation);
        Question question = arguments.Read(invocation);
        DrawsFile? draws = arguments.ReadDraws(invocation, saveDraws, question.Request);
        (FitResult fit, string[] warnings) = arguments.Fit(question);

        Terminal terminal = invocation.Terminal;
        var document = new FitDocument(fit, question.Words.Distribution.Text, warnings);
        terminal.Write(invocation.Format, document);
        Afterword.Write(invocation, fit.Data, warnings);
        draws?.Write(fit, terminal);
        file?.Write(document);
        if (fit.HasEstimate || fit.HasBound)
            return ExitCode.Done;
        string reason = Sentence.End(fit.Rows[0].Outcome.Undefined!);
        terminal.Fail(reason.StartsWith("no ", StringComparison.Ordinal) ? reason : $"no estimate exists: {reason}");
        return ExitCode.NoEstimate;
    }
}
