using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Mcmc;
using EBayes.Streams;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Routes;

/// <summary>A chain in each lane.</summary>
internal sealed class ChainRoute : Route
{
    public override string Name => "chains in lanes";

    public override string Describe(Design design) =>
        "The chains of several replications advance together, one in each vector lane, with the draws that each would make alone.";

    public override int BlockSize(Design design, Part part) => 16;

    public override LaneMethod<T> Create<T>(Design design, Part part, Batch<T> batch) => new InLanes<T>(part, batch, design.Key);

    protected override bool Suits(Design design, Method method) =>
        method == Method.Mcmc && FitsInLanes(design) && McmcLanes<Scalar>.Suits(design.Condition.Request)
        && design.Condition.Request is { HasBalancedLoss: false, Risks: false };

    private sealed class InLanes<T>(Part part, Batch<T> batch, StreamKey key) : LaneMethod<T> where T : struct, IReal<T>
    {
        private readonly McmcLanes<T> chains = new(part.Request);

        public override T Estimate(Columns columns, int vector)
        {
            T sampled = chains.Run(batch.Source.Samples(), key, batch.First);
            for (int i = 0; i < part.Estimators.Length; i++)
            {
                columns.Set(part.Estimators[i], vector, chains.Values[i], chains.Lowers[i], chains.Uppers[i]);
                columns.Warn(part.Estimators[i], vector, chains.Warned[i] & sampled);
            }

            return sampled;
        }
    }
}
