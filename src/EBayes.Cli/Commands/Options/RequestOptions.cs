using System.CommandLine;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>The flags that say what to estimate, for every command that takes them.</summary>
internal sealed class RequestOptions
{
    private readonly Option<string> distribution =
        new("--dist") { HelpName = "NAME", Description = "The distribution; 'ebayes list' shows them all." };

    private readonly Option<string[]> known = Flag.Repeated("--known", "NAME=VALUE", "Fixes a parameter.");
    private readonly Option<string[]> priors = Flag.Repeated("--prior", "NAME=PRIOR", "A parameter's prior, as in rate=gamma:2,100.");
    private readonly Option<string[]> losses = Flag.Repeated("--loss", "LOSS", "A loss, as in linex:1.5; squared unless given.");

    private readonly Option<string[]> hyperpriors =
        Flag.Repeated("--hyperprior", "[NAME=][PRIOR~]A/B", "Densities or numbers for the two constants of a prior, which is gamma unless "
            + "named, as in uniform/decreasing:0.5 or beta~1/uniform:1,4. Join those of several unknowns by +.");

    private readonly Option<string[]> methods = Flag.Repeated(
        "--method", "METHOD", "mle, bayes, lindley, tierney-kadane, mcmc, nuts, e-bayes or hierarchical. "
        + "Unless given: mle, with bayes if there are priors and e-bayes if there is a hyperprior.");

    private readonly Option<string[]> targets =
        Flag.Repeated("--target", "TARGET", "Also estimates reliability:t, hazard:t, quantile:p, mean, exceeds:A,B or failures:h.");

    private readonly Option<string[]> intervals = Flag.Repeated(
        "--interval",
        "KIND",
        "For mle: log-wald (the default), wald, profile or bootstrap. For the others: equal-tail (the default) or hpd.");

    private readonly Option<string> level = Flag.Single("--level", "P", "The intervals' level; 0.95 unless given.");

    private readonly Option<string> likelihood =
        Flag.Single(
            "--likelihood", "KIND", "exact (the default), or as-published, which uses F for units still running as some papers do.");

    private readonly Option<string> draws =
        Flag.Single("--draws", "N", "The kept draws of all chains of nuts, or the sweeps of mcmc with its burn-in; 10000 unless given.");

    private readonly Option<string> chains = Flag.Single("--chains", "N", "The chains of nuts; 8 unless given.");

    private readonly ModelOptions model = new();
    private readonly Option[] all;

    public RequestOptions(Command command, bool isRequired = true)
    {
        distribution.Required = isRequired;
        all =
            [distribution, known, priors, losses, hyperpriors, methods, targets, intervals, level, likelihood, draws, chains, .. model.All];
        foreach (Option option in all)
            command.Add(option);
    }

    /// <summary>The name of one of these flags that the command line has; null if it has none.</summary>
    public string? FirstGiven(Invocation invocation) =>
        Array.Find(all, option => invocation.Arguments.GetResult(option) is { Implicit: false })?.Name;

    public RequestWords Read(Invocation invocation) => new(
        invocation.Word(distribution) ?? throw new EBayesException("--dist NAME is missing. Give it, or name a study file."))
    {
        Model = model.Read(invocation),
        Known = invocation.Words(known),
        Priors = invocation.Words(priors),
        Losses = invocation.Words(losses),
        Hyperpriors = invocation.Words(hyperpriors),
        Methods = invocation.Words(methods),
        Targets = invocation.Words(targets),
        Intervals = invocation.Words(intervals),
        Level = invocation.Word(level),
        Likelihood = invocation.Word(likelihood),
        Draws = invocation.Word(draws),
        Chains = invocation.Word(chains),
        AlwaysIntervals = true,
    };
}
