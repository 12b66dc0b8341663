using EBayes.Mcmc.Summaries;

namespace EBayes.Fitting;

/// <summary>A chain's draws of one unknown, and how well they explored its posterior.</summary>
public sealed class PosteriorDraws
{
    private readonly ChainDiagnostics diagnostics;

    internal PosteriorDraws(string parameter, double[] values, ChainDiagnostics diagnostics) =>
        (Parameter, Values, this.diagnostics) = (parameter, values.AsReadOnly(), diagnostics);

    /// <summary>The unknown's name.</summary>
    public string Parameter { get; }

    /// <summary>The draws in order. Those of all the unknowns at one index belong together.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The share of proposals that were accepted.</summary>
    public double Acceptance => diagnostics.Acceptance;

    /// <summary>How many independent draws would give the mean as precisely.</summary>
    public double EffectiveSize => diagnostics.EffectiveSize;

    /// <summary>The split R-hat, which is near 1 if the parts of the chain agree.</summary>
    public double RHat => diagnostics.SplitRHat;

    /// <summary>The standard error of the mean of the draws.</summary>
    public double MonteCarloError => diagnostics.MonteCarloError;
}
