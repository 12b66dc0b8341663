using EBayes.Compiled;
using EBayes.Definitions;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;
using EBayes.Studies;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using EBayes.Targets;

namespace EBayes.Runtime.Tests.Studies;

/// <summary>Builds and runs the conditions of the study tests.</summary>
internal static class Conditions
{
    /// <summary>Maximum likelihood for the parameters that are not named as known.</summary>
    public static Condition Of(DistributionModel model, double[] parameters, Plan plan, params string[] known)
    {
        int[] unknowns = [.. Enumerable.Range(0, parameters.Length).Where(i => !known.Contains(model.Parameters[i].Name))];
        double[] values = [.. parameters.Select((value, i) => unknowns.Contains(i) ? Ask.Unknown : value)];
        Request request = Ask.For(model, values) with { Losses = [Ask.LossOf(Squared.Compiled)] };
        return new Condition(request, [.. unknowns.Select(i => new Truth(parameters[i]))], plan, Seed: 3);
    }

    public static Condition Asking(this Condition condition, Func<Request, Request> change) =>
        condition with { Request = change(condition.Request) };

    public static Condition WithTarget(this Condition condition, Target target) =>
        condition.Asking(request => request with { Targets = [.. request.Targets, target] });

    public static StudyRow[] Simulate(this Condition condition, int replications)
    {
        Simulation simulation = new(condition);
        Tally tally = simulation.NewTally();
        simulation.CreateReplicator().Run(0, replications, tally);
        return simulation.Summarise(tally);
    }

    public static void AssertCovers(this Measure? measure, double expected) =>
        Assert.InRange(expected, measure!.Value.Value - 4 * measure.Value.Mcse, measure.Value.Value + 4 * measure.Value.Mcse);

    public static void AssertNear(this Measure? measure, double expected, double relative) =>
        Assert.Equal(expected, measure!.Value.Value, relative * Math.Abs(expected));
}
