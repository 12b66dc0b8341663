using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc;
using EBayes.Streams;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Fitting;

/// <summary>A chain in each lane, started at that lane's ML estimate. Beside a chain, the single fit that finds it costs little.</summary>
internal sealed class ChainLanes<T>(Part part, SampleSource<T> source, StreamKey key) : LaneMethod<T> where T : struct, IReal<T>
{
    private readonly McmcLanes<T> chains = new(part.Request);
    private readonly Likelihood likelihood = new(part.Request);
    private readonly MaximumLikelihoodFit fit = new(part.Request);
    private readonly int[] unknowns = part.Request.Unknowns();
    private readonly T[] start = new T[part.Request.Unknowns().Length];
    private readonly T[] variances = new T[part.Request.Unknowns().Length];
    private readonly T[] values = new T[part.Estimators.Length];
    private readonly T[] lowers = new T[part.Estimators.Length];
    private readonly T[] uppers = new T[part.Estimators.Length];

    public override T Estimate(long firstReplication, Columns columns, int vector)
    {
        for (int lane = 0; lane < T.Count; lane++)
        {
            likelihood.Load(source.Sample(lane));
            fit.Run(likelihood);
            for (int i = 0; i < unknowns.Length; i++)
            {
                Lane.At(ref start[i], lane) = fit.Parameters[unknowns[i]];
                Lane.At(ref variances[i], lane) = fit.Exists ? fit.Covariance(unknowns[i], unknowns[i]) : double.NaN;
            }
        }

        T answered = chains.Run(source.Samples(), start, variances, key, firstReplication, values, lowers, uppers);
        for (int i = 0; i < values.Length; i++)
            columns.Set(part.Estimators[i], vector, values[i], lowers[i], uppers[i]);
        return answered;
    }
}
