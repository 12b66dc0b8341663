using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Files;

/// <summary>A finished study. Every other format is made from its JSON, so a stored result can be shown without its models.</summary>
public sealed class StudyResult
{
    private readonly JsonElement root;
    private readonly string[] runWarnings = [];

    internal StudyResult(string json)
    {
        Json = json;
        root = JsonElement.Parse(json);
        Rows = [.. root.Items("results").Select(row => new ResultRow(row))];
    }

    private StudyResult(StudyResult result, string[] runWarnings) =>
        (Json, root, Rows, this.runWarnings) = (result.Json, result.root, result.Rows, runWarnings);

    /// <summary>A row for each condition, target and estimator, in that order.</summary>
    public IReadOnlyList<ResultRow> Rows { get; }

    /// <summary>What to know before trusting the figures, with a count of the rows that need care.</summary>
    public IReadOnlyList<string> Warnings => [.. runWarnings, .. StoredWarnings, .. Cautions()];

    internal string Json { get; }

    internal string Distribution => root.Text("distribution")!;

    /// <summary>The replications of each condition, or with a precision the most; null if the figures are exact.</summary>
    internal double? Replications => root.Number("replications");

    internal long Seed => root.GetProperty("seed").GetInt64();

    internal bool IsPlain => root.Flag("plain") == true;

    internal double? Precision => root.Number("precision");

    /// <summary>The intervals' level, if there are intervals.</summary>
    internal double? Level => root.Number("level");

    /// <summary>The warnings that concern the whole study, as against those that a row quotes from one of its replications.</summary>
    internal IEnumerable<string> GeneralWarnings =>
        StoredWarnings.Where(warning => !Rows.Any(row => row.Remark?.Contains(warning.TrimEnd('.'), StringComparison.Ordinal) == true));

    private IEnumerable<string> StoredWarnings => root.Items("warnings").Select(warning => warning.GetString()!);

    /// <summary>The tables that the tool would show.</summary>
    public override string ToString() => Report.Of(this).ToString();

    /// <summary>The same result, with the warnings of the run that gave it.</summary>
    internal StudyResult With(IEnumerable<string> warnings) => new(this, [.. warnings]);

    private IEnumerable<string> Cautions()
    {
        (int Count, string What)[] counts =
        [
            (Rows.Count(row => row.InfiniteMse), "the MSE is infinite"),
            (Rows.Count(row => row.Failed > 0), "replications failed, and the figures leave them out"),
            (Rows.Count(row => row.Warned > 0), $"up to {Figure.Count(Rows.Max(row => row.Warned), "replication")} gave a warning"),
            (Rows.Count(row => row.PrecisionMet == false && row.Mse is not null), "the precision was not met"),
        ];
        return counts.Where(each => each.Count > 0).Select(each => $"in {each.Count} of {Figure.Count(Rows.Count, "row")}, {each.What}.");
    }
}
