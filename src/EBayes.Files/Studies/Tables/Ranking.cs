namespace EBayes.Files.Studies.Tables;

/// <summary>Finds the least MSE among the estimators of one target under one condition, and whether that is more than noise.</summary>
internal sealed class Ranking
{
    /// <summary>Two-sided 5%, which allows for the leader's having been picked from the same samples.</summary>
    private const double Critical = 1.96;

    /// <summary>Two formulas for one estimator differ by rounding, and that can look very significant.</summary>
    private const double Rounding = 1e-9;

    private readonly Dictionary<ResultRow, ResultRow> leaders = [];
    private readonly HashSet<ResultRow> best = [];
    private readonly bool exact;

    public Ranking(StudyResult result)
    {
        exact = result.Replications is null;
        foreach (var peers in result.Rows.GroupBy(row => (row.Condition, row.Label)))
        {
            ResultRow[] finite = [.. peers.Where(row => row.Mse is not null)];
            if (finite.MinBy(row => row.Mse!.Value.Value) is not { } leader)
                continue;
            foreach (ResultRow row in finite)
                leaders[row] = leader;

            ResultRow[] twins = Array.FindAll(finite, row => IsTwin(row, leader));
            ResultRow[] rivals = [.. finite.Except(twins)];
            if ((rivals.Length > 0 || peers.Any(row => row.InfiniteMse)) && rivals.All(row => Loses(row, leader)))
                best.UnionWith(twins);
        }
    }

    public bool IsBest(ResultRow row) => best.Contains(row);

    /// <summary>How far a row's MSE is above the least, with the paired error; null if that was not measured.</summary>
    public Measure? Excess(ResultRow row) => leaders.TryGetValue(row, out ResultRow? leader) ? Excess(row, leader) : null;

    private Measure? Excess(ResultRow row, ResultRow leader) =>
        row == leader || exact ? new Measure(row.Mse!.Value.Value - leader.Mse!.Value.Value, 0) : row.MseLess(leader);

    private bool IsTwin(ResultRow row, ResultRow leader) =>
        Excess(row, leader) is { } excess && Math.Abs(excess.Value) + excess.Mcse <= Rounding * leader.Mse!.Value.Value;

    private bool Loses(ResultRow row, ResultRow leader) => Excess(row, leader) is { } excess && excess.Value > Critical * excess.Mcse;
}
