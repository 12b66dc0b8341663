using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Statistics;

namespace EBayes.Studies;

/// <summary>One condition of a study, ready to run: it hands out replicators, and turns their tallies into rows.</summary>
internal sealed class Simulation
{
    /// <summary>Past this many units a sample in every lane would take too much memory.</summary>
    private const int MostUnitsInLanes = 100_000;

    private readonly Design design;
    private readonly Lazy<SmoothRange?> smoothRange;
    private readonly Lazy<SeriesOrders> orders;
    private readonly Lazy<Replay> firstSample;

    /// <exception cref="EBayesException">The condition is incomplete or impossible.</exception>
    public Simulation(Condition condition)
    {
        design = new Design(condition);
        smoothRange = new(() => design is { MayShareSums: true, Sufficiency.GammaShape: { } failures }
            ? SmoothRange.Find(design.NewAnalysis(design.Whole), failures, design.LogMultiplier, design.CellTruths())
            : null);
        orders = new(() => new SeriesOrders(condition.Request.Losses, MomentOrders.Of(design)));
        firstSample = new(() => new Replay(design, 0));
    }

    /// <summary>The replications in a block: about a tenth of a millisecond of work or more. It depends only on the condition.</summary>
    public int BlockSize => design.BlockSize;

    /// <summary>What the estimators warn of, as seen on the first sample.</summary>
    public IReadOnlyList<string> Warnings => firstSample.Value.Warnings;

    public Tally NewTally() => design.Layout.NewTally();

    /// <summary>A replicator for one thread.</summary>
    public Replicator CreateReplicator()
    {
        Plan plan = design.Condition.Plan;
        if (plan is CustomPlan || (plan.Units > MostUnitsInLanes && design.Sufficiency?.GammaShape is null))
            return Create<Scalar>();
        return Lane.Has512 ? Create<Lanes1024>() : Create<Lanes>();
    }

    public StudyRow[] Summarise(Tally tally)
    {
        Dictionary<long, Replay> replays = [];
        return Rows(tally, exact: false, (estimator, replication) =>
        {
            if (!replays.TryGetValue(replication, out Replay? replay))
                replays[replication] = replay = new Replay(design, replication);
            return replay.Reason(estimator);
        });
    }

    /// <summary>The rows by quadrature over the distribution of T.</summary>
    /// <exception cref="EBayesException">That distribution is not known, or an estimate is itself random.</exception>
    public StudyRow[] ExactRisk()
    {
        Condition condition = design.Condition;
        if (design.Sufficiency?.GammaShape is not { } failures)
        {
            throw new EBayesException($"There is no exact risk for {condition.Request.Distribution.Word} under {condition.Plan}: "
                + "it needs one unknown whose sufficient statistic has a gamma distribution under the plan. Simulate it instead.");
        }

        if (condition.DrawsTruth)
            throw new EBayesException("Exact risk needs a fixed truth, not one drawn from a prior. Simulate it instead.");
        if (design.Tabulated?.Estimators.Length != design.Estimators.Length)
            throw new EBayesException("A chain or a bootstrap is itself random, so it has no exact risk. Simulate it instead.");

        ExactRisk risk = new(design, orders.Value);
        PartAnalysis analysis = design.NewAnalysis(design.Whole);
        return Rows(risk.Integrate(), exact: true, (estimator, node) => analysis.Run(failures, risk.LogTotalOf(node))[estimator].Undefined);
    }

    private Replicator Create<T>() where T : struct, IReal<T> =>
        smoothRange.Value is { } range ? new SharedSumReplicator<T>(design, range) : new BatchReplicator<T>(design);

    private StudyRow[] Rows(Tally tally, bool exact, Func<int, long, string?> reason)
    {
        Summary summary = new(design.Condition, design.Layout, tally, design.Truths, orders.Value, exact);
        return
        [
            .. design.Estimators.Select((estimator, i) => summary.Row(
                i, estimator, tally.FirstFailure(i) is { } failure ? reason(i, failure) ?? "the estimate is not a finite number" : null)),
        ];
    }
}
