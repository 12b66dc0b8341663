using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws one sample at a time, under any plan.</summary>
internal sealed class PlanSampler
{
    private readonly HazardScale<Scalar> scale;
    private readonly LifeTest test;
    private (Plan Plan, BatchSampler<Scalar> Sampler)? last;

    public PlanSampler(DistributionModel distribution)
    {
        scale = new HazardScale<Scalar>(distribution);
        test = new LifeTest(scale);
    }

    /// <summary>Replaces the contents of <paramref name="into"/> by a new sample.</summary>
    public void Draw(Plan plan, ReadOnlySpan<double> parameters, ref RandomStream<Scalar> stream, LifeData into)
    {
        parameters.CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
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
