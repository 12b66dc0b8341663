using EBayes.Compiled;
using EBayes.Mcmc;
using EBayes.Streams;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Fitting;

/// <summary>A chain in each lane.</summary>
internal sealed class ChainLanes<T>(Part part, SampleSource<T> source, StreamKey key) : LaneMethod<T> where T : struct, IReal<T>
{
    private readonly McmcLanes<T> chains = new(part.Request);

    public override T Estimate(long firstReplication, Columns columns, int vector)
    {
        T sampled = chains.Run(source.Samples(), key, firstReplication);
        for (int i = 0; i < part.Estimators.Length; i++)
        {
            columns.Set(part.Estimators[i], vector, chains.Values[i], chains.Lowers[i], chains.Uppers[i]);
            columns.Warn(part.Estimators[i], vector, chains.Warned[i] & sampled);
        }

        return sampled;
    }
}
