using EBayes.Mcmc;
using EBayes.Mcmc.Summaries;
using EBayes.Models;

namespace EBayes.Nuts;

/// <summary>When draws of NUTS should not be trusted, and what to do then. Each text is made once.</summary>
internal sealed class NutsWarnings(Model model)
{
    private const double MostRounded = 0.005;

    private const string Diverged =
        "some trajectories of NUTS diverged even with a shortened step: the posterior has a funnel, a spike or a cliff (as for a level "
        + "with no failures), so the estimates may be off by more than their Monte Carlo errors. More draws will not mend that. "
        + "Give firmer priors, or fewer unknowns.";

    private const string Deep =
        "some trajectories of NUTS were cut short at 1023 steps, since the posterior is a long curved ridge. That only slows the chains. "
        + "Firmer priors, or fewer unknowns, would shorten the ridge.";

    private const string Rounded =
        "much of the posterior lies nearer to an end of an unknown's range than a double can tell, and the chains leave that out. "
        + "Give a less diffuse prior.";

    private readonly Dictionary<(bool Diverged, int Parameter, bool Disagree), string> texts = [];

    /// <summary>The gravest faults; null if there is none.</summary>
    public string? For(ChainRecord record)
    {
        TrajectoryTally tally = record.Tally;
        if (tally.Rounded > MostRounded * tally.Runs * record.Draws.Count)
            return Rounded;

        (ChainDiagnostics unsettled, ChainDiagnostics slowest) = (record.Diagnostics[0], record.Diagnostics[0]);
        foreach (ChainDiagnostics unknown in record.Diagnostics)
        {
            unsettled = unknown.SplitRHat <= unsettled.SplitRHat ? unsettled : unknown;
            slowest = Size(unknown) >= Size(slowest) ? slowest : unknown;
        }

        bool diverged = tally.Divergences > 0;
        return !(unsettled.SplitRHat <= ChainWarnings.MostRHat) ? Text(diverged, unsettled.Parameter, disagree: true)
            : !(Size(slowest) >= ChainWarnings.LeastEffectiveSize) ? Text(diverged, slowest.Parameter, disagree: false)
            : diverged ? Diverged
            : tally.DepthHits > 0 ? Deep
            : null;
    }

    private static double Size(ChainDiagnostics unknown) => Math.Min(unknown.BulkSize, unknown.TailSize);

    private string Text(bool diverged, int parameter, bool disagree)
    {
        if (texts.TryGetValue((diverged, parameter, disagree), out string? text))
            return text;

        string name = model.Parameters[parameter].Name;
        string fault = disagree
            ? $"the chains disagree on {name} (R-hat above 1.01)"
            : $"the chains hold fewer than 400 effective draws of {name}, in its bulk or its tails";
        return texts[(diverged, parameter, disagree)] = diverged ? $"{fault}, and {Diverged}"
            : disagree ? $"{fault}, so they may not have converged. Take more draws. If it lasts, look at the traces for several modes."
            : $"{fault}, so its estimate or its interval is rough. Take more draws.";
    }
}
