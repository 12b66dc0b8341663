using System.Text.Json;
using EBayes.Cli.Output;
using EBayes.Cli.Studies.Files;

namespace EBayes.Cli.Studies.Results;

/// <summary>How one estimator of one target did under one condition.</summary>
internal sealed class ResultRow(JsonElement json)
{
    /// <summary>All the fields; <see cref="JsonFields"/> reads those that have no property here.</summary>
    public JsonElement Json => json;

    public string Plan => json.Text("plan")!;

    /// <summary>Every truth, known value and prior.</summary>
    public IEnumerable<(string Name, string Value)> Values =>
        from each in json.GetProperty("condition").EnumerateObject()
        select (each.Name, each.Value.ValueKind == JsonValueKind.Number ? Figure.Exact(each.Value.GetDouble()) : each.Value.GetString()!);

    /// <summary>The same for the rows of one condition, and for no others.</summary>
    public (string Plan, string Values) Condition => (Plan, json.GetProperty("condition").GetRawText());

    public string Target => json.Text("target")!;

    public EstimatorName Estimator { get; } = EstimatorName.Read(json);

    public Measure? Mse => json.Measure("mse");

    public bool InfiniteMse => json.Flag("infiniteMse") == true;

    public double Used => json.Number("used")!.Value;

    public double Failed => json.Number("failed")!.Value;

    /// <summary>The replications that gave a warning; 0 in a stored result that did not count them.</summary>
    public double Warned => json.Number("warned") ?? 0;

    public bool? PrecisionMet => json.Flag("precisionMet");

    /// <summary>Why a figure is missing or needs care; null if none does.</summary>
    public string? Remark => (json.Text("undefined"), json.Text("warning")) switch
    {
        ({ } undefined, { } warning) => $"{undefined}; {warning}",
        var (undefined, warning) => undefined ?? warning,
    };

    /// <summary>This row's MSE less another's, with the paired error; null if the study did not compare them.</summary>
    public Measure? MseLess(ResultRow other) =>
        Against(other) ?? (other.Against(this) is { } mirror ? mirror with { Value = -mirror.Value } : null);

    private Measure? Against(ResultRow other) => json.Text("reference") == other.Estimator.Label
        ? json.Measure("mseDifference")
        : json.Items("pairs").Where(pair => EstimatorName.Read(pair) == other.Estimator)
            .Select(pair => pair.Measure("mseDifference")).FirstOrDefault();
}
