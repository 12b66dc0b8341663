using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;

namespace EBayes.Mcmc;

/// <summary>What is settled one lane at a time before the chains run: where each starts, and which of its estimates exist.</summary>
internal sealed class LaneAdmission<T>(Request request, MethodQuestions questions) where T : struct, IReal<T>
{
    private readonly LifeData sample = new();
    private readonly Likelihood likelihood = new(request);
    private readonly MaximumLikelihoodFit fit = new(request);
    private readonly ChainStart start = new(request);
    private readonly ExistenceMargin margin = new(request, questions);

    /// <summary>Each unknown's first value; NaN in a lane whose posterior is improper or has no mode.</summary>
    public T[] Starts { get; } = new T[request.Unknowns().Length];

    public T[] Variances { get; } = new T[request.Unknowns().Length];

    /// <summary>For each of the request's estimators, the mask of lanes in which it does not exist.</summary>
    public T[] Undefined { get; } = new T[request.Estimators().Length];

    public void Load(SampleBatch<T> batch)
    {
        margin.Clear();
        Array.Clear(Undefined);
        for (int lane = 0; lane < T.Count; lane++)
        {
            batch.CopyLane(lane, sample);
            likelihood.Load(sample);
            fit.Run(likelihood);
            bool admitted = (margin.Covers(sample, fit) || Survey(lane)) && start.TryFind(likelihood, fit);
            for (int i = 0; i < Starts.Length; i++)
            {
                Lane.At(ref Starts[i], lane) = admitted ? start.Values[i] : double.NaN;
                Lane.At(ref Variances[i], lane) = admitted ? start.Variances[i] : double.NaN;
            }
        }
    }

    /// <summary>Marks the estimates that do not exist, and tells whether the posterior is proper.</summary>
    private bool Survey(int lane)
    {
        questions.Load(likelihood, fit);
        for (int target = 0; target < questions.Targets; target++)
        {
            foreach (MethodQuestion question in questions[target])
            {
                if (questions.Obstacle(question) is not null)
                    Lane.At(ref Undefined[question.Row], lane) = BitConverter.UInt64BitsToDouble(ulong.MaxValue);
            }
        }

        return questions.Existence.Improper is null;
    }
}
