using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Files.Studies.Tables;

/// <summary>The sentences that let a table stand alone.</summary>
internal sealed class Captions(StudyResult result)
{
    /// <summary>The names of the values that differ between conditions.</summary>
    public IReadOnlyList<string> Axes { get; } =
    [
        .. from value in result.Rows.SelectMany(row => row.Values).Distinct()
           group value by value.Name into axis
           where axis.Count() > 1
           select axis.Key,
    ];

    /// <summary>What all the conditions share.</summary>
    public string Design
    {
        get
        {
            IEnumerable<string> shared = result.Rows[0].Values.Where(value => !Axes.Contains(value.Name)).Select(Assignment);
            string level = result.Level is { } chance ? $" Intervals are at the level {Figure.Exact(chance)}." : "";
            string plain = result.IsPlain ? " No shortcut was taken." : "";
            return $"{string.Join(", ", shared.Prepend(result.Distribution))}. {Method}{plain}{level}";
        }
    }

    private string Method => (result.Replications, result.Precision) switch
    {
        (null, _) => "The figures are exact, by quadrature.",
        ({ } count, null) => $"{Figure.Count(count, "replication")} of each condition, {Errors}",
        ({ } count, { } precision) =>
            $"Each condition runs to a precision of {Figure.Exact(precision)} or to {Figure.Count(count, "replication")}, {Errors}",
    };

    private string Errors => FormattableString.Invariant($"seed {result.Seed}. Monte Carlo standard errors are in parentheses.");

    public IEnumerable<(string Name, string Value)> Varying(ResultRow row) => row.Values.Where(value => Axes.Contains(value.Name));

    public string Condition(ResultRow row) => string.Join(", ", Varying(row).Select(Assignment).Append(row.Plan));

    /// <summary>What the mark on the best MSE means, given what the mark is; null if there is nothing to choose between.</summary>
    public string? Best(string mark)
    {
        if (result.Rows.All(row => row.Estimator == result.Rows[0].Estimator))
            return null;
        string rule = $"{mark} marks the least MSE, only where paired differences put it below every other by 1.96 of their errors.";
        return result.Replications is null ? $"{mark} marks the least MSE."
            : result.Rows[0].Json.Has("pairs") ? rule
            : $"{rule} With pairs = \"all\" a study measures all of those.";
    }

    private static string Assignment((string Name, string Value) value) => $"{value.Name} = {value.Value}";
}
