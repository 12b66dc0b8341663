using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Files.Explain;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes explain</c>: the derivation behind a fit, with no data.</summary>
internal sealed class ExplainCommand : ToolCommand
{
    private readonly Argument<string?> study = new("STUDY.toml")
    {
        Description = "A study file, in place of the flags: also names the route that each of its conditions takes.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly RequestOptions options;
    private readonly Option<bool> code = Flag.Switch("--code", "Also prints the generated C# that the estimators use.");

    public ExplainCommand() : base(
        "explain",
        "Shows step by step how the estimators follow from the declarations, and what computes them.",
        "ebayes explain --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5",
        "ebayes explain --dist weibull --format latex > weibull.tex",
        "ebayes explain study.toml")
    {
        Add(study);
        options = new(this, isRequired: false);
        Add(code);
    }

    public override ExitCode Run(Invocation invocation)
    {
        bool withCode = invocation.Arguments.GetValue(code);
        invocation.Terminal.Write(
            invocation.Format,
            invocation.Arguments.GetValue(study) is { } path ? OfStudy(invocation, path, withCode) : OfFlags(invocation, withCode));
        return ExitCode.Done;
    }

    private ExplainedDocument OfStudy(Invocation invocation, string path, bool withCode) => options.FirstGiven(invocation) is { } flag
        ? throw new EBayesException($"'{path}' is taken for a study file, which says what to estimate, so {flag} does not go with it.")
        : Explanation.Of(invocation.Load(StudyArguments.ReadSource(invocation, path)), withCode);

    private ExplainedDocument OfFlags(Invocation invocation, bool withCode)
    {
        RequestWords words = options.Read(invocation);
        return Explanation.Of(RequestBuilder.Build(words, invocation.LoadCatalogue()), namesMethods: words.Methods.Count > 0, withCode);
    }
}
