using EBayes.Hyperpriors;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Models;
using EBayes.Nuts.Averaging;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Streams;
using static System.FormattableString;

namespace EBayes.Nuts;

/// <summary>Answers the rows of nuts, and those of the exact Bayesian methods where quadrature cannot.</summary>
internal sealed class NutsMethods
{
    public const int MostChains = 100;

    private const int LeastPerChain = 10;

    private readonly List<NutsPosterior> posteriors = [];

    /// <param name="request">What is asked.</param>
    /// <param name="methods">Which of its methods to answer.</param>
    /// <exception cref="EBayesException">The draws do not suit the chains, or a hyperprior cannot be normalised.</exception>
    public NutsMethods(Request request, Method[] methods)
    {
        int least = Math.Max(McmcMethod.LeastDraws, LeastPerChain * request.Chains);
        if (request.Draws < least || request.Draws > McmcMethod.MostDraws)
        {
            throw new EBayesException(Invariant(
                $"draws is {request.Draws}, but {request.Chains} chains take from {least} to {McmcMethod.MostDraws} draws in all."));
        }

        Method[] plain = Array.FindAll(methods, method => method is Method.Nuts or Method.Bayes);
        int count = Math.Sign(plain.Length) + (methods.Length - plain.Length) * request.Hyperpriors.Count;
        Request Next() => request with { Watch = request.Watch.Part(posteriors.Count, count) };

        if (plain.Length > 0)
            posteriors.Add(new(Next(), plain));
        foreach (Method method in methods.Except(plain))
        {
            foreach (Hyperprior hyperprior in request.Hyperpriors)
            {
                posteriors.Add(method == Method.EBayes
                    ? (NutsPosterior)new AveragedPosterior(Next(), hyperprior)
                    : new(Under(Next(), hyperprior, new HierarchicalPrior(hyperprior).LogDensityOfLog), [method], hyperprior));
            }
        }
    }

    public IReadOnlyList<NutsPosterior> Posteriors => posteriors;

    /// <summary>The request in which a hyperprior's unknown θ has the prior with this log density of ln θ.</summary>
    public static Request Under(Request request, Hyperprior hyperprior, Func<double, double> logDensityOfLog)
    {
        Prior?[] priors = [.. request.Priors];
        priors[hyperprior.Parameter] = new Prior(new ComputedPrior(logDensityOfLog));
        return request with { Priors = priors };
    }

    /// <summary>Fills these methods' rows, and no others. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        foreach (NutsPosterior posterior in posteriors)
            posterior.Estimate(likelihood, fit, key.Substream("nuts"), replication, outcomes);
    }
}
