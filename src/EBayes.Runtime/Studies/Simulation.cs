using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Extremes;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Statistics;

namespace EBayes.Studies;

/// <summary>One condition of a study, ready to run: it hands out replicators, and turns their tallies into rows.</summary>
internal sealed class Simulation
{
    /// <summary>Past this many units a sample in every lane would take too much memory.</summary>
    private const int MostUnitsInLanes = 100_000;

    /// <summary>Fewer replications are a trial of the study file, and fewer samples than the search for infinite figures takes.</summary>
    private const int LeastSerious = 16;

    private readonly Design design;
    private readonly Lazy<SmoothRange?> smoothRange;
    private readonly Lazy<SeriesTails> tails;
    private readonly Lazy<bool> isMisread;

    /// <exception cref="EBayesException">The condition is incomplete or impossible.</exception>
    public Simulation(Condition condition)
    {
        design = new Design(condition);
        smoothRange = new(() => design is { MayShareSums: true, Sufficiency.GammaShape: { } failures }
            ? SmoothRange.Find(design.NewAnalysis(design.Whole), failures, design.LogMultiplier, design.CellTruths())
            : null);
        tails = new(() => TailSearch.Run(design, isTrial: false));
        isMisread = new(() => condition.Request.Model.IsAsPublished && new Replay(design, 0).IsMisread);
    }

    /// <summary>The replications in a block: about a tenth of a millisecond of work or more. It depends only on the condition.</summary>
    public int BlockSize => design.BlockSize;

    /// <summary>What concerns the condition as a whole. Each row counts the warnings of its own replications.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. isMisread.Value ? [Analysis.AsPublishedWarning] : TailSearch.Gaps(design), .. PriorCautions.Warnings(design.Condition.Request)];

    /// <summary>How samples are drawn, and then the route of each method.</summary>
    public (string Sampling, (Method Method, string Route, string Description)[] Routes) Describe() => (design.DescribeSampling(),
    [
        .. from method in design.Condition.Request.Methods
           let route = design.Routes.First(each => each.Part.Request.Methods.Contains(method)).Route
           select (method, route.Name, route.Describe(design)),
    ]);

    public Tally NewTally() => design.Layout.NewTally();

    /// <summary>A replicator for one thread.</summary>
    public Replicator CreateReplicator()
    {
        Plan plan = design.Condition.Plan;
        if (!design.DrawsInLanes || (plan.Units > MostUnitsInLanes && design.Sufficiency?.GammaShape is null))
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
            return replay.Outcomes[estimator];
        });
    }

    /// <summary>The rows by quadrature over the distribution of T.</summary>
    /// <exception cref="EBayesException">That distribution is not known, or an estimate is itself random.</exception>
    public StudyRow[] ExactRisk()
    {
        Condition condition = design.Condition;
        if (design.Sufficiency?.GammaShape is not { } failures)
        {
            throw new EBayesException($"There is no exact risk for {condition.Request.Model.Word} under {condition.Plan}: "
                + "it needs one unknown whose sufficient statistic has a gamma distribution under the plan. Simulate it instead.");
        }

        if (condition.Request.Predicts)
            throw new EBayesException("A prediction aims at a random value, so it has no exact risk. Simulate it instead.");
        if (condition.DrawsTruth)
            throw new EBayesException("Exact risk needs a fixed truth, not one drawn from a prior. Simulate it instead.");
        if (design.Tabulated?.Estimators.Length != design.Estimators.Length)
            throw new EBayesException("A chain or a bootstrap is itself random, so it has no exact risk. Simulate it instead.");

        ExactRisk risk = new(design, tails.Value);
        PartAnalysis analysis = design.NewAnalysis(design.Whole);
        return Rows(risk.Integrate(), exact: true, (estimator, node) => analysis.Run(failures, risk.LogTotalOf(node))[estimator]);
    }

    private Replicator Create<T>() where T : struct, IReal<T> =>
        smoothRange.Value is { } range ? new SharedSumReplicator<T>(design, range) : new BatchReplicator<T>(design);

    private StudyRow[] Rows(Tally tally, bool exact, Func<int, long, Outcome> replay)
    {
        bool isTrial = !exact && tally.Replications < LeastSerious && design.Tabulated is null;
        SeriesTails found = isTrial ? TailSearch.Run(design, isTrial) : tails.Value;
        Summary summary = new(design.Condition, design.Layout, tally, design.Truths, found, exact);
        return
        [
            .. design.Estimators.Select((estimator, i) => summary.Row(
                i,
                estimator,
                tally.FirstFailure(i) is { } failed ? replay(i, failed).Undefined ?? "the estimate is not a finite number" : null,
                tally.FirstWarning(i) is { } warned ? replay(i, warned).Warning : null)),
        ];
    }
}
