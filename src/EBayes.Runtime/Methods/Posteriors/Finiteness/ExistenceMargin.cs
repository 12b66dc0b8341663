using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;

namespace EBayes.Posteriors.Finiteness;

/// <summary>
/// Extends the finding that all expectations are finite from one sample of a study to others like it, since a survey of a
/// posterior's tails costs more than the estimate.
/// </summary>
/// <remarks>
/// The sample must keep every expectation finite with its log-likelihood divided by four. Toward a boundary, a log-likelihood falls
/// at a rate such as r or r / estimate. So that margin covers a sample with at least half the failures and
/// estimates within a factor of two.
/// </remarks>
internal sealed class ExistenceMargin(Request request, MethodQuestions questions)
{
    private const double Weakening = 0.25;

    /// <summary>Smaller samples differ too much to stand for each other.</summary>
    private const int LeastFailures = 12;

    private readonly int[] unknowns = request.Unknowns;
    private readonly Bounds[] domains = request.Model.Domains;
    private readonly Bounds[] covered = new Bounds[request.Known.Length];
    private readonly LifeData weakened = new();
    private readonly Likelihood likelihood = request.CreateLikelihood();
    private bool examined;
    private double leastCoveredFailures;

    /// <summary>Forgets the sample that was examined.</summary>
    public void Clear() => (examined, leastCoveredFailures) = (false, double.PositiveInfinity);

    /// <summary>Whether all that is asked exists for this sample by a wide margin. The first to qualify is examined.</summary>
    public bool Covers(LifeData sample, MaximumLikelihoodFit fit)
    {
        // With one unknown the survey is short, and no sample needs to be spared it.
        if (unknowns.Length == 1 || request.Model.IsAsPublished || !fit.Exists || fit.Warning is not null
            || sample.Failures.Units < LeastFailures)
            return false;
        if (!examined)
            Examine(sample, fit);
        return Scalar.Any(Covers(sample.Failures.Units, Lane.Vectors<Scalar>(fit.Parameters)));
    }

    /// <summary>The mask of lanes whose numbers of failures and ML estimates are near those of the sample that was examined.</summary>
    public T Covers<T>(T failures, ReadOnlySpan<T> estimates) where T : struct, IReal<T>
    {
        T near = failures >= Math.Max(leastCoveredFailures, LeastFailures);
        foreach (int i in unknowns)
            near &= estimates[i] > covered[i].Lower & estimates[i] < covered[i].Upper;
        return near;
    }

    private void Examine(LifeData sample, MaximumLikelihoodFit fit)
    {
        examined = true;
        weakened.Clear();
        Weaken(sample.Failures, weakened.Failures);
        Weaken(sample.RightCensored, weakened.RightCensored);
        Weaken(sample.LeftCensored, weakened.LeftCensored);
        likelihood.Load(weakened);
        questions.Load(likelihood, fit);
        if (!AllExist())
            return;

        leastCoveredFailures = sample.Failures.Units / 2;
        foreach (int i in unknowns)
        {
            double reach = domains[i].IsLine ? 6 * fit.StandardError(i) : Math.Log(2);
            covered[i] = new(domains[i].Move(fit.Parameters[i], -reach), domains[i].Move(fit.Parameters[i], reach));
        }
    }

    private bool AllExist()
    {
        for (int target = 0; target < questions.Targets; target++)
        {
            foreach (MethodQuestion question in questions[target])
            {
                if (questions.Obstacle(question) is not null)
                    return false;
            }
        }

        return true;
    }

    private static void Weaken(WeightedTimes from, WeightedTimes to)
    {
        for (int i = 0; i < from.Count; i++)
            to.Add(from.Times[i], Weakening * from.Weights[i]);
    }
}
