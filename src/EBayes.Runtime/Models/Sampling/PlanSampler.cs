using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Streams;
using EBayes.Structured;

namespace EBayes.Sampling;

/// <summary>Draws samples in which all units follow one distribution, under any plan.</summary>
internal sealed class PlanSampler : Sampler
{
    private readonly HazardScale<Scalar> scale;
    private readonly HazardBench bench;
    private (Plan Plan, BatchSampler<Scalar> Sampler)? last;

    public PlanSampler(DistributionModel distribution)
    {
        scale = new HazardScale<Scalar>(distribution);
        bench = new HazardBench(scale);
    }

    public override void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into)
    {
        truth.CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        if (plan.Schedule is { } schedule)
        {
            if (last?.Plan != plan)
                last = (plan, new BatchSampler<Scalar>(schedule, scale));
            last.Value.Sampler.Draw(ref stream);
            last.Value.Sampler.Times().CopyLane(0, into);
        }
        else
        {
            into.Clear();
            IReadOnlyList<Plan>? arms = (plan as ArmedPlan)?.Arms;
            for (int i = 0; i < (arms?.Count ?? 1); i++)
            {
                bench.Run(arms?[i] ?? plan, ref stream);
                bench.CopyTo(into);
            }
        }

        into.Plan = plan;
    }
}
