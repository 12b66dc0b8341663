using EBayes.Requests;

namespace EBayes.Mcmc.Summaries;

/// <summary>The draws of one posterior for the last sample, and how the sampler fared.</summary>
/// <param name="methods">The methods that the draws answer.</param>
/// <param name="hyperprior">The hyperprior of those methods, if they have one.</param>
/// <param name="draws">The draws.</param>
internal sealed class ChainRecord(Method[] methods, Hyperprior? hyperprior, DrawTable draws)
{
    public Method[] Methods => methods;

    public Hyperprior? Hyperprior => hyperprior;

    public DrawTable Draws => draws;

    public bool IsNuts => methods[0] != Method.Mcmc;

    /// <summary>One for each unknown; none if no chain ran. Over several runs, each figure is the worst.</summary>
    public List<ChainDiagnostics> Diagnostics { get; } = [];

    /// <summary>What befell the trajectories of NUTS.</summary>
    public TrajectoryTally Tally { get; set; }

    public bool Answers(Estimator estimator) => methods.Contains(estimator.Method) && estimator.Hyperprior == hyperprior;
}

/// <summary>Counts over the kept draws of one or more runs of NUTS.</summary>
/// <param name="Runs">How many priors were sampled. Only E-Bayes may need more than one.</param>
/// <param name="WarmUp">The draws that each chain made before the kept ones; the most of any run.</param>
/// <param name="StepSize">The leapfrog step, in posterior standard deviations; the least of any run.</param>
/// <param name="Divergences">The trajectories whose energy ran away.</param>
/// <param name="DepthHits">Those that were cut short at the greatest depth.</param>
/// <param name="Exits">Those that stepped to where the posterior has no density.</param>
/// <param name="Rounded">Those of the exits at which an unknown rounded onto an end of its range.</param>
internal record struct TrajectoryTally(int Runs, int WarmUp, double StepSize, int Divergences, int DepthHits, int Exits, int Rounded)
{
    public readonly TrajectoryTally Plus(TrajectoryTally other) => Runs == 0 ? other : new(
        Runs + other.Runs,
        Math.Max(WarmUp, other.WarmUp),
        Math.Min(StepSize, other.StepSize),
        Divergences + other.Divergences,
        DepthHits + other.DepthHits,
        Exits + other.Exits,
        Rounded + other.Rounded);
}
