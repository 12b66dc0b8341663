using System.CommandLine;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>The flags that say where parameters come from, and where targets are wanted.</summary>
internal sealed class ModelOptions
{
    private readonly Option<string[]> regress =
        Flag.Repeated("--regress", "FORMULA", "Makes a parameter's link linear in terms, as in 'scale ~ arrhenius(celsius) + supplier'.");

    private readonly Option<string> by = Flag.Single("--by", "COLUMN", "Gives each level of a column its own parameters.");
    private readonly Option<string> cause =
        Flag.Single("--cause", "COLUMN", "The column of failure modes. A unit has a life for each, and fails at the first.");

    private readonly Option<string[]> shared = Flag.Repeated("--shared", "NAME", "With --by or --cause: one value for all levels.");
    private readonly Option<string[]> at = Flag.Repeated("--at", "CONDITION", "Where targets are wanted, as in 'celsius=85,volts=35'.");
    private readonly Option<string[]> references =
        Flag.Repeated("--reference", "COLUMN=LEVEL", "A factor's reference level; its first in sorted order unless given.");

    private readonly Option<string[]> covariates =
        Flag.Repeated("--covariate", "NAME=COLUMN", "The column of a declared [Covariate]; the one with its name unless given.");

    public Option[] All => [regress, by, cause, shared, at, references, covariates];

    public ModelWords Read(Invocation invocation) => new()
    {
        Regressions = invocation.Words(regress),
        By = invocation.Word(by),
        Cause = invocation.Word(cause),
        Shared = invocation.Words(shared),
        At = invocation.Words(at),
        References = invocation.Words(references),
        Covariates = invocation.Words(covariates),
    };
}
