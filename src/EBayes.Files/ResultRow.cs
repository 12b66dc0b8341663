using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Words;

namespace EBayes.Files;

/// <summary>How one estimator of one target did under one condition. A measure is null if it does not exist.</summary>
public sealed class ResultRow
{
    private readonly JsonElement json;

    internal ResultRow(JsonElement json) => (this.json, Estimator) = (json, EstimatorName.Read(json));

    /// <summary>The plan's word.</summary>
    public string Plan => json.Text("plan")!;

    /// <summary>Every truth, known value and prior: a number in the invariant culture, or a word.</summary>
    public IEnumerable<(string Name, string Value)> Values =>
        from each in json.GetProperty("condition").EnumerateObject()
        select (each.Name, each.Value.ValueKind == JsonValueKind.Number ? Figure.Exact(each.Value.GetDouble()) : each.Value.GetString()!);

    /// <summary>A parameter's name, or a word such as <c>quantile:0.1</c>.</summary>
    public string Target => json.Text("target")!;

    /// <summary>The covariates, group or cause for which the target is taken, as in <c>celsius=25</c>; null if there are none.</summary>
    public string? At => json.Text("at");

    /// <summary>The method.</summary>
    public Method Method => FixedWords.Methods.Read(Estimator.Method);

    /// <summary>The word of the loss, if the method uses one.</summary>
    public string? Loss => Estimator.Loss;

    /// <summary>The word of the hyperprior, if the method uses one.</summary>
    public string? Hyperprior => Estimator.Hyperprior;

    /// <summary>The target's true value; null if each replication draws its own.</summary>
    public double? Truth => json.Number("truth");

    /// <summary>The mean error.</summary>
    public Measure? Bias => json.Measure("bias");

    /// <summary>The mean squared error.</summary>
    public Measure? Mse => json.Measure("mse");

    /// <summary>The number of replications that gave an estimate.</summary>
    public long Used => (long)json.Number("used")!.Value;

    /// <summary>The number of replications that gave none. No measure includes them.</summary>
    public long Failed => (long)json.Number("failed")!.Value;

    /// <summary>The number of replications that gave a warning; 0 in a stored result that did not count them.</summary>
    public long Warned => (long)(json.Number("warned") ?? 0);

    /// <summary>Why a figure is missing or needs care; null if none does.</summary>
    public string? Remark => (json.Text("undefined"), json.Text("warning")) switch
    {
        ({ } undefined, { } warning) => $"{undefined}; {warning}",
        var (undefined, warning) => undefined ?? warning,
    };

    /// <summary>All the fields; <see cref="JsonFields"/> reads those that have no property here.</summary>
    internal JsonElement Json => json;

    /// <summary>The same for the rows of one condition, and for no others.</summary>
    internal (string Plan, string Values) Condition => (Plan, json.GetProperty("condition").GetRawText());

    /// <summary>The target, with its place if it has one.</summary>
    internal string Label => At is null ? Target : $"{Target} at {At}";

    internal EstimatorName Estimator { get; }

    internal bool InfiniteMse => json.Flag("infiniteMse") == true;

    internal bool? PrecisionMet => json.Flag("precisionMet");

    /// <summary>Any measure, by its field in the JSON, such as <c>coverage</c>, <c>width</c>, <c>rmse</c> or <c>efficiency</c>.</summary>
    /// <exception cref="EBayesException">The study did not take this measure.</exception>
    public Measure? this[string measure] => json.Has(measure + JsonFields.ErrorSuffix)
        ? json.Measure(measure)
        : throw Names.Unknown("measure of this study", measure,
            [.. json.EnumerateObject().Select(each => each.Name).Where(name => json.Has(name + JsonFields.ErrorSuffix))]);

    /// <summary>The risk under one of the study's losses.</summary>
    /// <exception cref="EBayesException">The study did not measure it.</exception>
    public Measure? Risk(string loss) => json.Items("risks").Where(risk => risk.Text("loss") == loss).ToArray() is [var found]
        ? found.Measure("risk")
        : throw new EBayesException($"the study has no risk under {loss}. It needs that word in its losses, and risk in its measures.");

    /// <summary>This row's MSE less another's, with the paired error; null if the study did not compare them.</summary>
    public Measure? MseLess(ResultRow other) => other.Condition != Condition || other.Label != Label
        ? null
        : Against(other) ?? (other.Against(this) is { } mirror ? mirror with { Value = -mirror.Value } : null);

    private Measure? Against(ResultRow other) => json.Text("reference") == other.Estimator.Label
        ? json.Measure("mseDifference")
        : json.Items("pairs").Where(pair => EstimatorName.Read(pair) == other.Estimator)
            .Select(pair => pair.Measure("mseDifference")).FirstOrDefault();
}
