using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Structured;

/// <summary>Runs each arm of a plan on units with that arm's covariates. A plain plan is one arm.</summary>
internal sealed class ArmSampler(StructuredModel model) : Sampler
{
    /// <summary>A sampler stays ready for the plan that it last ran. Past this many arms they are shared.</summary>
    private const int MostSamplers = 1000;

    private readonly UnitLife unit = new(model.Structure);
    private readonly List<PlanSampler> samplers = [];
    private readonly LifeData drawn = new();
    private (ArmedPlan Plan, (int, ITimeScale Scale, LifeData Into)[] Samples, JointBench Bench)? joint;

    public override void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into)
    {
        into.Clear();
        var armed = plan as ArmedPlan;
        if (armed?.Joint is not null)
            RunJointly(armed, truth, ref stream);
        for (int arm = 0; arm < (armed?.Arms.Count ?? 1); arm++)
        {
            int row = armed?.RowOf(arm) ?? 0;
            unit.Place(row, truth);
            if (arm == samplers.Count && arm < MostSamplers)
                samplers.Add(new(unit.Distribution));
            if (armed?.Joint is null)
                samplers[arm % MostSamplers].Draw(armed?.Arms[arm] ?? plan, unit.Parameters, ref stream, drawn);
            Add(plan, armed?.Joint is null ? drawn : joint!.Value.Samples[arm].Into, row, ref stream, into);
        }

        into.Plan = plan;
    }

    private void RunJointly(ArmedPlan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream)
    {
        if (joint?.Plan != plan)
        {
            (int, ITimeScale, LifeData)[] samples =
                [.. plan.Arms.Select(arm => (arm.Units, (ITimeScale)new HazardScale<Scalar>(unit.Distribution), new LifeData()))];
            joint = (plan, samples, new(samples));
        }

        for (int arm = 0; arm < plan.Arms.Count; arm++)
        {
            unit.Place(plan.RowOf(arm), truth);
            unit.Parameters.CopyTo(Lane.Doubles<Scalar>(((HazardScale<Scalar>)joint.Value.Samples[arm].Scale).Parameters));
        }

        joint.Value.Bench.Run(plan.Joint!, ref stream);
    }

    private void Add(Plan plan, LifeData arm, int row, ref RandomStream<Scalar> stream, LifeData into)
    {
        if (model.Structure is { Cause: >= 0, SeparatesCauses: true } && arm.LeftCensored.Count + arm.Intervals.Count > 0)
        {
            throw new EBayesException($"The plan {plan} left a failure untimed, which it did in none of the trial runs by which its "
                + "causes were found to separate. Make it do so on ordinary lives too, or leave the causes out.");
        }

        foreach ((Observation observation, _) in arm.Rows)
        {
            // A failure that was not timed leaves no trace of its cause.
            bool hasCause = model.Structure.Cause >= 0 && observation.Lower == observation.Upper;
            for (long i = 0; i < observation.Count && hasCause; i++)
                into.Add(observation with { Count = 1 }, model.Structure.PatternOf(row, unit.DrawCause(observation.Lower, ref stream)));
            if (!hasCause)
                into.Add(observation, model.Structure.PatternOf(row, -1));
        }
    }
}
