using EBayes.Cli.Commands.Options;
using EBayes.Files;
using EBayes.Files.Fits;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes export</c>: a script with which a referee can repeat a fit in base R.</summary>
internal sealed class ExportCommand : ToolCommand
{
    private readonly FitArguments arguments;

    public ExportCommand()
        : base(
            "export",
            "Prints a script for base R that computes the estimates of a fit without EBayes.",
            "ebayes export grinders.csv --dist weibull --units 20 --target quantile:0.1 > check.R",
            "ebayes export remission.csv --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5")
    {
        arguments = new(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        ReportFile? file = arguments.ReadReport(invocation);
        Question question = arguments.Read(invocation);
        (RequestWords words, Request request, _, _) = question;
        RScript.Check(request);
        (FitResult fit, string[] warnings) = arguments.Fit(question);

        invocation.Terminal.Output.Write(RScript.Write(fit, warnings));
        invocation.Terminal.Output.Flush();
        Afterword.Write(invocation, fit.Data, warnings);
        if (words.Intervals.Count > 0 || words.Level is not null || request.Risks)
            invocation.Terminal.Warn("the script computes the estimates, but no interval and no risk.");
        file?.Write(new FitDocument(fit, words.Distribution.Text, warnings));
        return ExitCode.Done;
    }
}
