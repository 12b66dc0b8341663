using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Words;
using EBayes.Inference;
using EBayes.Requests;

namespace EBayes.Cli.Explain;

/// <summary><c>ebayes explain</c>: the derivation behind a fit, with no data.</summary>
internal sealed class ExplainCommand : ToolCommand
{
    private readonly RequestOptions options;
    private readonly Option<bool> code = Flag.Switch("--code", "Also prints the generated C#.");

    public ExplainCommand() : base(
        "explain",
        "Shows step by step how the estimators follow from the declarations.",
        "ebayes explain --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5",
        "ebayes explain --dist weibull --format latex > weibull.tex")
    {
        options = new(this);
        Add(code);
    }

    public override ExitCode Run(Invocation invocation)
    {
        RequestWords words = options.Read(invocation);
        Request request = RequestBuilder.Build(words, invocation.LoadCatalogue());

        // A derivation holds for any prior and any bound of the support, so unlike a fit it can do without their values.
        if (!request.Unknowns.Any(request.Model.Distribution.Support.IsBoundedBy))
            RequestCheck.Validate(request with { Methods = [Method.Mle] });
        if (words.Methods.Count == 0 && request.Methods is [Method.Mle])
            request = request with { Methods = [Method.Mle, Method.Bayes] };

        string? source = invocation.Arguments.GetValue(code) ? GeneratedCode.Of(request) : null;
        ExplanationWriter.Write(invocation.Terminal, invocation.Format, request.Model.Word, Explanation.Steps(request), source);
        return ExitCode.Done;
    }
}
