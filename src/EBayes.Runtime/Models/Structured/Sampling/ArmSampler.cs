using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Structured;

/// <summary>Runs each arm of a plan on units with that arm's covariates. A plain plan is one arm.</summary>
internal sealed class ArmSampler(StructuredModel model) : Sampler
{
    private readonly UnitLife unit = new(model.Structure);
    private readonly List<PlanSampler> samplers = [];
    private readonly LifeData arm = new();

    public override void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into)
    {
        into.Clear();
        IReadOnlyList<Plan>? arms = (plan as ArmedPlan)?.Arms;
        for (int row = 0; row < (arms?.Count ?? 1); row++)
        {
            unit.Place(row, truth);
            if (row == samplers.Count)
                samplers.Add(new(unit.Distribution));
            samplers[row].Draw(arms?[row] ?? plan, unit.Parameters, ref stream, arm);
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

        into.Plan = plan;
    }
}
