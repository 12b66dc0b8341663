using System.CommandLine;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>The arguments that <c>fit</c> and <c>export</c> share: the data, and what to estimate from them.</summary>
internal sealed class FitArguments
{
    private readonly RequestOptions requestOptions;
    private readonly Option<string> seed = Flag.Single("--seed", "N", "The seed of the chain and the bootstrap; 1 unless given.");

    private readonly Option<bool> risk =
        Flag.Switch("--risk", "Adds each Bayesian estimate's posterior risk and MSE; for e-bayes, the E-posterior risk and E-MSE.");

    private readonly Option<string> report;
    private readonly DataOptions dataOptions;

    public FitArguments(Command command)
    {
        requestOptions = new RequestOptions(command);
        command.Add(seed);
        command.Add(risk);
        report = ReportFile.AddFlag(command);
        dataOptions = new DataOptions(command);
    }

    public ReportFile? ReadReport(Invocation invocation) => ReportFile.Read(invocation, report, dataOptions.Path(invocation));

    public DrawsFile? ReadDraws(Invocation invocation, Option<string> flag, Request request) =>
        DrawsFile.Read(invocation, flag, dataOptions.Path(invocation), request);

    public (RequestWords Words, Request Request) ReadRequest(Invocation invocation)
    {
        RequestWords words = requestOptions.Read(invocation);
        bool risks = invocation.Arguments.GetValue(risk);
        return (words, RequestBuilder.Build(words, invocation.LoadCatalogue()) with { Details = true, Risks = risks });
    }

    /// <summary>Reads the data, and answers a request on them.</summary>
    public (FitResult Fit, string[] Warnings) Fit(Invocation invocation, RequestWords words, Request request)
    {
        long chosenSeed = invocation.Word(seed)?.Read(text => Phrase.Whole(text, 0, long.MaxValue)) ?? 1;
        var fit = FitResult.Compute(request, dataOptions.Read(invocation), chosenSeed);
        return (fit, [.. fit.Data.Warnings, .. UnusedWords.Warnings(words, request, risk.Name), .. fit.Warnings]);
    }
}
