using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Sampling;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;

namespace EBayes.Mcmc;

/// <summary>What is settled one lane at a time before the chains run: where each starts, and which of its estimates exist.</summary>
internal sealed class LaneAdmission<T>(Request request, MethodQuestions questions) where T : struct, IReal<T>
{
    private readonly LifeData sample = new();
    private readonly Likelihood likelihood = request.CreateLikelihood();
    private readonly MaximumLikelihoodFit fit = new(request);
    private readonly ChainStart start = new(request);
    private readonly ExistenceMargin margin = new(request, questions);

    /// <summary>How each unknown begins; NaN in a lane whose posterior is improper or has no mode.</summary>
    public Departure<T>[] Starts { get; } = new Departure<T>[request.Unknowns.Length];

    /// <summary>The mask of lanes whose ML fit gave a warning, or whose posterior has several modes.</summary>
    public T Warned { get; private set; }

    /// <summary>For each of the request's estimators, the mask of lanes in which it does not exist.</summary>
    public T[] Undefined { get; } = new T[request.Estimators().Length];

    public void Load(SampleBatch<T> batch)
    {
        margin.Clear();
        Array.Clear(Undefined);
        Warned = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            batch.CopyLane(lane, sample);
            likelihood.Load(sample);
            fit.Run(likelihood);
            bool admitted = (margin.Covers(sample, fit) || Survey(lane)) && start.TryFind(likelihood, fit);
            T here = Lane.Only<T>(lane);
            for (int i = 0; i < Starts.Length; i++)
            {
                (Scalar value, Scalar deviation, Scalar step) = admitted ? start.Unknowns[i] : new(double.NaN, double.NaN, 0);
                Starts[i] = new(
                    T.Choose(here, value.Value, Starts[i].Value),
                    T.Choose(here, deviation.Value, Starts[i].Deviation),
                    T.Choose(here, step.Value, Starts[i].FreeStep));
            }

            Warned |= fit.Warning is not null || (admitted && start.HasSeveralModes) ? here : 0;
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
                    Undefined[question.Row] |= Lane.Only<T>(lane);
            }
        }

        return questions.Existence.Improper is null;
    }
}
