using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws samples in which all units follow one distribution, under any plan.</summary>
internal sealed class PlanSampler : Sampler
{
    private readonly HazardScale<Scalar> scale;
    private readonly LifeTest test;
    private (Plan Plan, BatchSampler<Scalar> Sampler)? last;

    public PlanSampler(DistributionModel distribution)
    {
        scale = new HazardScale<Scalar>(distribution);
        test = new LifeTest(scale);
    }

    public override void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into)
    {
        truth.CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        if (plan is CustomPlan custom)
        {
            into.Clear();
            test.Run(custom, ref stream, into);
        }
        else
        {
            if (last?.Plan != plan)
                last = (plan, new BatchSampler<Scalar>(plan, scale));
            last.Value.Sampler.Draw(ref stream);
            last.Value.Sampler.Times().CopyLane(0, into);
        }

        into.Plan = plan;
    }
}
