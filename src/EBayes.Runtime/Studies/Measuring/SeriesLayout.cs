using EBayes.Requests;
using EBayes.Studies.Conditions;

namespace EBayes.Studies.Measuring;

/// <summary>What is averaged over replications, and where each series stands in a <see cref="Tally"/>.</summary>
internal sealed class SeriesLayout
{
    private readonly List<Series> all = [];
    private readonly Dictionary<Series, int> positions = [];
    private readonly Estimator[] rows;
    private readonly int estimators;
    private readonly int estimatorsPerTarget;

    public SeriesLayout(Condition condition, int estimators)
    {
        bool intervals = condition.Request.ConfidenceInterval is not null || condition.Request.CredibleInterval is not null;
        rows = condition.Request.Estimators();
        for (int estimator = 0; estimator < estimators; estimator++)
        {
            Add(estimator, -1, Quantity.Error, Quantity.SquaredError);
            if (condition.DrawsTruth || condition.Request.Predicts)
                Add(estimator, -1, Quantity.Value);
            if (condition.MeanAbsoluteError)
                Add(estimator, -1, Quantity.AbsoluteError);
            for (int loss = 0; condition.RiskUnderLosses && loss < condition.Request.Losses.Count; loss++)
                Add(estimator, loss, Quantity.Loss);
            if (intervals)
                Add(estimator, -1, Quantity.Covered, Quantity.Width, Quantity.Lower, Quantity.Upper);
            if (condition.PosteriorRisk && rows[estimator].Method.HasPosterior())
                Add(estimator, -1, Quantity.PosteriorRisk);
            if (condition.PosteriorMse && rows[estimator].Method.HasPosterior())
                Add(estimator, -1, Quantity.PosteriorMse);
        }

        foreach ((int estimator, int against) in condition.Pairs)
        {
            Add(estimator, against, Quantity.PairedDifference, Quantity.PairedSquaredError);
            Add(against, estimator, Quantity.PairedSquaredError);
        }

        (this.estimators, estimatorsPerTarget) = (estimators, estimators / condition.Request.Targets.Count);
    }

    public IReadOnlyList<Series> All => all;

    public int TargetOf(int estimator) => estimator / estimatorsPerTarget;

    /// <summary>The maximum likelihood estimator of the same target, toward which a balanced loss leans; −1 if there is none.</summary>
    public int AnchorOf(int estimator)
    {
        for (int other = TargetOf(estimator) * estimatorsPerTarget; TargetOf(other) == TargetOf(estimator); other++)
        {
            if (rows[other].Method == Method.Mle)
                return other;
        }

        return -1;
    }

    public Tally NewTally() => new(all.Count, estimators);

    /// <summary>The moments of a series; empty if it is not measured.</summary>
    public Moments Read(Tally tally, Quantity quantity, int estimator, int other = -1) =>
        positions.TryGetValue(new Series(quantity, estimator, other), out int position) ? tally[position] : default;

    public bool Has(Quantity quantity, int estimator) => positions.ContainsKey(new Series(quantity, estimator, -1));

    private void Add(int estimator, int other, params ReadOnlySpan<Quantity> quantities)
    {
        foreach (Quantity quantity in quantities)
        {
            if (positions.TryAdd(new Series(quantity, estimator, other), all.Count))
                all.Add(new Series(quantity, estimator, other));
        }
    }
}
