using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Priors;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>One unknown's prior averaged over its constants, which no sample changes, and which is therefore tabulated.</summary>
internal sealed class HierarchicalPrior
{
    private const double Tolerance = 1e-10, Far = 300;

    private readonly Bounds support;
    private readonly Func<double, double> logDensityOfFree;

    /// <exception cref="EBayesException">The priors cannot be averaged.</exception>
    public HierarchicalPrior(HyperTerm term)
    {
        support = term.Support;
        OpenPrior prior = term.Open(support);
        if (term.MovesSupport)
            throw new EBayesException($"hierarchical cannot average over a bound of the {term.Prior.Word} prior. Fix it, or use e-bayes.");
        if (!double.IsFinite(prior.LogMass((term.First.At(0.5), term.Second.At(0.5)))))
            throw new EBayesException($"hierarchical needs proper priors, but these {term.Prior.Word} priors are improper.");
        if (prior.IsDirect)
        {
            GammaAverage gamma = new(term, Tolerance);
            logDensityOfFree = log => gamma.LogDensityOfLog(prior.Power * log);
        }
        else
        {
            logDensityOfFree = new PriorAverage(term, Tolerance).LogDensityOfFree;
        }
    }

    /// <summary>It, in the place of a declared prior.</summary>
    public Prior AsDeclared() => new ComputedPrior(support, logDensityOfFree).Bind();

    /// <summary>The log density of the unconstrained coordinate of a part of its support, less a constant.</summary>
    public double LogDensityOfFree(Bounds part, double free)
    {
        if (part == support)
            return logDensityOfFree(free);

        // Toward an end that both have, the two coordinates advance together.
        bool isShared = !support.IsLine && (free < 0 ? part.Lower == support.Lower : part.Upper == support.Upper);
        double near = isShared ? Math.Clamp(free, -Far, Far) : free, own = support.ToFree(part.FromFree(near)) + (free - near);
        return logDensityOfFree(own) + (part.LogJacobian<Scalar>(free) - support.LogJacobian<Scalar>(own)).Value;
    }
}
