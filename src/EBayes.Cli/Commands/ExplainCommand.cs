using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Data;
using EBayes.Files.Explain;
using EBayes.Files.Reading.Schemes;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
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
    private readonly Option<string> entry = Flag.Single("--entry", "COLUMN", "Explains the likelihood of units that entered late.");
    private readonly Option<string> cutoff = Flag.Single("--cutoff", "COLUMN", "Explains that of failures seen only up to a time.");
    private readonly Option<string> weight = Flag.Single("--weight", "COLUMN", "Explains that of weighted rows.");
    private readonly Option<string> records = Flag.Single("--records", "upper|lower[:K]", "Explains that of records, or K-records.");
    private readonly Option<string> plan = Flag.Single("--plan", "PLAN", "Explains when a plan's test stops, and what it sees.");
    private readonly Option<bool> code = Flag.Switch("--code", "Also prints the generated C# that the estimators use.");

    public ExplainCommand() : base(
        "explain",
        "Shows step by step how the estimators follow from the declarations, and what computes them.",
        "ebayes explain --dist inverse-lomax --known beta=2 --loss linex:1.5 --hyperprior uniform/decreasing:1.5",
        "ebayes explain --dist weibull --format latex > weibull.tex",
        "ebayes explain --dist weibull --regress 'scale ~ arrhenius(celsius)' --cause mode --entry age",
        "ebayes explain study.toml")
    {
        Add(study);
        options = new(this, isRequired: false);
        foreach (Option option in (Option[])[entry, cutoff, weight, records, plan, code])
            Add(option);
    }

    public override ExitCode Run(Invocation invocation)
    {
        bool withCode = invocation.Arguments.GetValue(code);
        invocation.Terminal.Write(
            invocation.Format,
            invocation.Arguments.GetValue(study) is { } path ? OfStudy(invocation, path, withCode) : OfFlags(invocation, withCode));
        return ExitCode.Done;
    }

    private ExplainedDocument OfStudy(Invocation invocation, string path, bool withCode) =>
        (options.FirstGiven(invocation)
            ?? Array.Find([entry, cutoff, weight, records, plan], each => invocation.Word(each) is not null)?.Name) is { } flag
        ? throw new EBayesException($"'{path}' is taken for a study file, which says what to estimate, so {flag} does not go with it.")
        : Explanation.Of(invocation.Load(StudyArguments.ReadSource(invocation, path)), withCode);

    private ExplainedDocument OfFlags(Invocation invocation, bool withCode)
    {
        double[]? Column(Option<string> flag) => invocation.Word(flag) is { } column && !Names.Match(column.Text, "none") ? [1] : null;
        var seen = new UnitTable(1, []) { Entries = Column(entry), Cutoffs = Column(cutoff), Weights = Column(weight) };
        Catalogue catalogue = invocation.LoadCatalogue();
        List<ExplainedStep> first = [.. PlanSteps.Of(invocation.Word(plan) is { } word ? [word.Read(catalogue.ReadPlan)] : [])];
        if (invocation.Word(records)?.Read(RecordKind.Read) is { } kind)
        {
            seen = kind.IsUpper ? seen with { Entries = [1] } : seen with { Cutoffs = [1] };
            first.Add(PlanSteps.Of(kind));
        }

        return Explanation.Of(options.Read(invocation), catalogue, withCode, seen, first);
    }
}
