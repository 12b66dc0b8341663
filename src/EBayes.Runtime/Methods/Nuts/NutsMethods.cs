using EBayes.Hyperpriors;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Models;
using EBayes.Nuts.Averaging;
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
                if (Array.Find(hyperprior.Terms, term => term.MovesSupport) is { } moving)
                {
                    throw new EBayesException(
                        $"{hyperprior.Word} moves a bound of the {moving.Prior.Word} prior, which only quadrature can follow. "
                        + "Fix that constant, or leave at most two unknowns.");
                }

                posteriors.Add(method switch
                {
                    Method.EBayes => new AveragedPosterior(Next(), hyperprior),
                    Method.EmpiricalBayes => new EmpiricalPosterior(Next(), new(hyperprior)),
                    _ => new NutsPosterior(
                        Next().Under(hyperprior, (term, _) => new HierarchicalPrior(term).AsDeclared()), [method], hyperprior),
                });
            }
        }
    }

    public IReadOnlyList<NutsPosterior> Posteriors => posteriors;

    /// <summary>What empirical Bayes chose for the last sample, under each hyperprior.</summary>
    public IEnumerable<EmpiricalChoice> Choices => posteriors.OfType<EmpiricalPosterior>().Select(posterior => posterior.Choice);

    /// <summary>Fills these methods' rows, and no others. The fit need not exist.</summary>
    public void Estimate(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Span<Outcome> outcomes)
    {
        foreach (NutsPosterior posterior in posteriors)
            posterior.Estimate(likelihood, fit, key.Substream("nuts"), replication, outcomes);
    }
}
