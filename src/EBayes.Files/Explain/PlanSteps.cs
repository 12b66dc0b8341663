using EBayes.Compiled;
using EBayes.Files.Reading.Schemes;
using EBayes.Files.Studies.Settings;
using EBayes.Plans;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>When a plan's test stops, and the likelihood of what it sees. Both follow from the steps that the plan takes.</summary>
internal static class PlanSteps
{
    private const string Section = "Plans";
    private const int MostPlans = 12;
    private const int MostRemovals = 20;

    public static IEnumerable<ExplainedStep> Of(IEnumerable<Plan> plans) => plans
        .SelectMany(plan => plan is ArmedPlan armed ? armed.Joint is { } joint ? [joint] : armed.Arms : [plan])
        .DistinctBy(plan => plan.Word).Take(MostPlans).Select(Of);

    public static ExplainedStep Of(RecordKind kind)
    {
        (string tail, string power) = (kind.IsUpper ? "S" : "F", kind.K == 1 ? "" : $"^{kind.K}");
        return new(Section, $"The likelihood of {kind}",
            $"Given the record before, the next is {kind.Next} than it. "
            + $"So each of the m records has the one before as its {(kind.IsUpper ? "entry" : "cutoff")}, and the tails cancel in turn.",
            new Formula($"L = {tail}(x_m){power} · Π f(x_i) / {tail}(x_i)",
                $@"L = {tail}(x_m){(kind.K == 1 ? "" : $"^{{{kind.K}}}")} \prod_{{i=1}}^{{m}} \frac{{f(x_i)}}{{{tail}(x_i)}}"));
    }

    private static ExplainedStep Of(Plan plan)
    {
        string summary = PlanWords.SummaryOf(plan.GetType());
        return plan.Schedule switch
        {
            CountedPlan counted => new(Section, plan.Word, $"{summary} {Removals(counted)}".Trim(), Likelihood(counted)),
            TimedPlan timed =>
                new(Section, plan.Word, $"{summary} X(i) is the i-th failure, and c the end.".Trim(), Stop(timed), Likelihood(plan.Sight)),
            _ => new(Section, plan.Word,
                $"{summary} Its steps depend only on chance and on what it has seen, so they tell nothing of the parameters.".Trim(),
                Likelihood(plan.Sight)),
        };
    }

    private static string Removals(CountedPlan plan) =>
        plan.Sight == Sight.Complete ? ""
        : plan.FirstRemoval > 0 ? $"Each R is 0 but the last, which is {Figure.Count(plan.RemovedAt(plan.Failures - 1))}."
        : $"The R are {string.Join(", ", Enumerable.Range(0, Math.Min(plan.Failures, MostRemovals)).Select(plan.RemovedAt))}"
            + (plan.Failures > MostRemovals ? ", and so on." : ".")
            + (plan.Sight.HasFlag(Sight.Entrants) ? " A negative one counts units that join, and are known to have lasted so far." : "");

    private static Formula Likelihood(CountedPlan plan)
    {
        string tail = plan.Side == Tail.Survival ? "S" : "F";
        bool isComplete = plan.Sight == Sight.Complete;
        return new(
            $"L = Π f(x_i){(isComplete ? "" : $" · {tail}(x_i)^R_i")}, over {Figure.Count(plan.Failures, "failure")}",
            $@"L = \prod_{{i=1}}^{{{plan.Failures}}} f(x_i){(isComplete ? "" : $@"\,{tail}(x_i)^{{R_i}}")}");
    }

    private static Formula Likelihood(Sight sight)
    {
        (Sight Kind, string Term, string Units)[] all =
        [
            (Sight.Complete, "f(x)", "timed"), (Sight.RightCensored, "S(c)", "running"), (Sight.LeftCensored, "F(c)", "found failed"),
            (Sight.Intervals, "(S(l) - S(u))", "in an interval"),
            (Sight.Entrants, sight.HasFlag(Sight.RightCensored) ? "1 / S(e)" : "1 / F(e)", "joined"),
        ];
        var terms = Array.FindAll(all, each => sight.HasFlag(each.Kind));
        return new(
            "L = " + string.Join(" · ", terms.Select(each => $"Π[{each.Units}] {each.Term.Replace('-', '−')}")),
            "L = " + string.Join(' ', terms.Select(each => $@"\prod_{{\text{{{each.Units}}}}} {each.Term}")));
    }

    private static Formula Stop(TimedPlan plan)
    {
        string Write(string escape, Func<int, string> failure)
        {
            string[] ends = Array.ConvertAll(plan.Stages, stage => stage.Time is not { } time ? failure(stage.Failures)
                : stage.Failures == plan.Units ? Figure.Exact(time)
                : $"{escape}min({failure(stage.Failures)}, {Figure.Exact(time)})");
            return ends is [var only] ? $"c = {only}" : $"c = {escape}max({string.Join(", ", ends)})";
        }

        return new(Write("", rank => $"X({rank})"), Write(@"\", rank => $"X_{{({rank})}}"));
    }
}
