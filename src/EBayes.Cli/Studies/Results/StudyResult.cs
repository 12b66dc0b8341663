using System.Text.Json;
using EBayes.Cli.Output;

namespace EBayes.Cli.Studies.Results;

/// <summary>A finished study. Every other format is made from its JSON, so a stored result can be shown without its models.</summary>
internal sealed class StudyResult
{
    private readonly JsonElement root;

    public StudyResult(string json)
    {
        Json = json;
        root = JsonElement.Parse(json);
        Rows = [.. root.Items("results").Select(row => new ResultRow(row))];
    }

    public string Json { get; }

    public IReadOnlyList<ResultRow> Rows { get; }

    public string Distribution => root.Text("distribution")!;

    /// <summary>The replications of each condition, or with a precision the most; null if the figures are exact.</summary>
    public double? Replications => root.Number("replications");

    public long Seed => root.GetProperty("seed").GetInt64();

    public double? Precision => root.Number("precision");

    /// <summary>The intervals' level, if there are intervals.</summary>
    public double? Level => root.Number("level");

    public IEnumerable<string> Warnings => root.Items("warnings").Select(warning => warning.GetString()!);

    /// <summary>The warnings that concern the whole study, as against those that a row quotes from one of its replications.</summary>
    public IEnumerable<string> GeneralWarnings =>
        Warnings.Where(warning => !Rows.Any(row => row.Remark?.Contains(warning.TrimEnd('.'), StringComparison.Ordinal) == true));
}
