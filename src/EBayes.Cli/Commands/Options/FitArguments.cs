using System.CommandLine;
using EBayes.Fitting;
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

    /// <summary>Reads the data, and the request on them.</summary>
    public Question Read(Invocation invocation)
    {
        (RequestWords words, Catalogue catalogue) = (requestOptions.Read(invocation), invocation.LoadCatalogue());
        long chosenSeed = invocation.Word(seed)?.Read(text => Phrase.Whole(text, 0, long.MaxValue)) ?? 1;
        NeededColumns needed = ModelWords.Columns(words, catalogue);

        // A wrong word should not have to wait for a long file.
        Request? plain = needed.IsEmpty ? RequestBuilder.Build(words, catalogue) : null;
        LifeSample sample = dataOptions.Read(invocation, options =>
            options with { Columns = needed.Columns, Factors = needed.Factors, Cause = needed.Cause });
        Request request = plain is not null && sample.Data.Table is null ? plain : RequestBuilder.Build(words, catalogue, sample.Data);
        return new(words, request with { Details = true, Risks = invocation.Arguments.GetValue(risk) }, sample, chosenSeed);
    }

    /// <summary>Answers the request on its data.</summary>
    public (FitResult Fit, string[] Warnings) Fit(Question question)
    {
        var fit = FitResult.Compute(question.Request, question.Sample, question.Seed);
        return (fit, [.. fit.Data.Warnings, .. UnusedWords.Warnings(question.Words, question.Request, risk.Name), .. fit.Warnings]);
    }
}

/// <summary>What a command line asks of a file.</summary>
internal sealed record Question(RequestWords Words, Request Request, LifeSample Sample, long Seed);
