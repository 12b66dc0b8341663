using System.Text.Json;
using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Requests;
using EBayes.Running;
using EBayes.Studies.Measuring;
using EBayes.Words;

namespace EBayes.Files.Studies.Results;

/// <summary>Writes a study's rows as JSON. A row holds nothing about other conditions, so adding one changes none of its bytes.</summary>
internal sealed class ResultWriter(Study study, long? replications, Utf8JsonWriter json)
{
    private Precision? Precision => replications is null ? null : study.Precision;

    /// <summary>Runs a whole study, and keeps nothing on the way.</summary>
    public static StudyResult Simulate(Study study, long replications, int? threads, IHost host)
    {
        Runner runner = study.CreateRunner(replications, Shard.Whole);
        using Supervisor supervisor = host.Supervise();
        supervisor.Run(runner, threads, watch: null);
        return Simulated(study, replications, runner);
    }

    /// <summary>The result of a runner that has done the whole study.</summary>
    public static StudyResult Simulated(Study study, long replications, Runner runner) =>
        Write(study, replications, [.. Enumerable.Range(0, study.Conditions.Count).Select(runner.Summarise)]);

    /// <summary>The result by quadrature, with no Monte Carlo error.</summary>
    public static StudyResult Exact(Study study, int? threads, CancellationToken stop = default)
    {
        var rows = new StudyRow[study.Conditions.Count][];
        ParallelOptions options = new() { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount, CancellationToken = stop };
        Parallel.For(0, rows.Length, options, i => rows[i] = study.Conditions[i].Plan.Read(_ => study.Simulations[i].ExactRisk()));
        return Write(study, replications: null, rows);
    }

    private static StudyResult Write(Study study, long? replications, StudyRow[][] rows)
    {
        var text = new StringWriter { NewLine = "\n" };
        JsonOutput.Write(text, json => new ResultWriter(study, replications, json).WriteStudy(rows));
        return new StudyResult(text.ToString());
    }

    /// <summary>One MSE less another, whichever way round the pair was measured.</summary>
    private static Measure? Difference(StudyRow[] rows, int estimator, int against) =>
        Find(rows[estimator], against)?.MseDifference
        ?? (Find(rows[against], estimator)?.MseDifference is { } mirror ? mirror with { Value = 0 - mirror.Value } : null);

    private static Comparison? Find(StudyRow row, int against) => row.Comparisons.FirstOrDefault(each => each.Against == against);

    private void WriteStudy(StudyRow[][] rows)
    {
        Request request = study.Conditions[0].Condition.Request;
        json.WriteString("distribution", study.File["distribution"]!.Word().Text);
        json.WriteBoolean("exact", replications is null);
        if (replications is { } count)
        {
            json.WriteNumber("replications", count);
            json.WriteNumber("seed", study.Seed);
        }

        if (study.IsPlain)
            json.WriteBoolean("plain", true);
        json.WriteIfPresent("precision", Precision?.Relative);
        json.WriteIfPresent("level", study.Measures.HasFlag(Measures.Intervals) ? request.Level : null);
        json.WriteObjects(
            "results",
            rows.SelectMany((each, condition) => each.Select((_, estimator) => (condition, estimator))),
            at => WriteRow(study.Conditions[at.condition], rows[at.condition], at.estimator));
        IEnumerable<string> quoted = rows.SelectMany(each => each).Select(row => row.FirstWarning).OfType<string>();
        json.WriteStrings("warnings", study.Simulations.SelectMany(simulation => simulation.Warnings).Concat(quoted).Distinct());
    }

    private void WriteRow(StudyCondition condition, StudyRow[] rows, int index)
    {
        StudyRow row = rows[index];
        WriteCondition(condition);
        json.WriteString("target", row.Estimator.Target.Word);
        json.WriteIfPresent("at", row.Estimator.Target.Where);
        EstimatorName.Of(row.Estimator).Write(json);
        json.WriteNumberOrNull("truth", row.Truth);
        json.WriteNumberOrNull("mean", row.Mean);
        json.WriteMeasure("bias", row.Bias);
        json.WriteMeasure("mse", row.Mse);
        json.WriteNumber("used", row.Used);
        json.WriteNumber("failed", row.Failed);
        json.WriteNumber("warned", row.Warned);
        if (Precision is { } precision)
            json.WriteBoolean("precisionMet", precision.IsMetBy(row));
        WriteMeasures(row, condition.Condition.Request);
        WriteComparisons(condition.Comparisons, rows, index);
        if (row.InfiniteMse)
            json.WriteBoolean("infiniteMse", true);
        json.WriteIfPresent("undefined", row.Undefined);
        json.WriteIfPresent("warning", row.Warning);
    }

    private void WriteCondition(StudyCondition condition)
    {
        json.WriteString("plan", condition.Plan.Text);
        json.WriteNumber("units", condition.Condition.Plan.Units);
        json.WriteStartObject("condition");
        foreach ((string name, object value) in condition.Values)
        {
            if (value is double number)
                json.WriteNumber(name, number);
            else
                json.WriteString(name, (string)value);
        }

        json.WriteEndObject();
    }

    private void WriteMeasures(StudyRow row, Request request)
    {
        if (study.Measures.HasFlag(Measures.Rmse))
            json.WriteMeasure("rmse", row.Rmse);
        if (study.Measures.HasFlag(Measures.MeanAbsoluteError))
            json.WriteMeasure("mae", row.MeanAbsoluteError);
        if (study.Measures.HasFlag(Measures.Risk))
        {
            json.WriteObjects("risks", request.Losses.Zip(row.Risks), risk =>
            {
                json.WriteString("loss", risk.First.Word);
                json.WriteMeasure("risk", risk.Second);
            });
        }

        if (study.Measures.HasFlag(Measures.PosteriorRisk))
            json.WriteMeasure("posteriorRisk", row.PosteriorRisk);
        if (study.Measures.HasFlag(Measures.PosteriorMse))
            json.WriteMeasure("posteriorMse", row.PosteriorMse);
        if (study.Measures.HasFlag(Measures.Intervals))
        {
            json.WriteMeasure("coverage", row.Coverage);
            json.WriteMeasure("width", row.Width);
            json.WriteMeasure("meanLower", row.MeanLower);
            json.WriteMeasure("meanUpper", row.MeanUpper);
        }
    }

    private void WriteComparisons(Comparisons comparisons, StudyRow[] rows, int index)
    {
        if (comparisons.ReferenceOf(index) is { } reference)
        {
            Comparison? comparison = index == reference && rows[index].Mse is not null
                ? new Comparison(index, new Measure(0, 0), new Measure(1, 0))
                : Find(rows[index], reference);
            json.WriteString("reference", EstimatorName.Of(rows[reference].Estimator).Label);
            json.WriteMeasure("efficiency", comparison?.Efficiency);
            json.WriteMeasure("mseDifference", comparison?.MseDifference);
        }

        if (comparisons.AllPairs)
        {
            json.WriteObjects("pairs", comparisons.Peers(index).Where(peer => peer != index), peer =>
            {
                EstimatorName.Of(rows[peer].Estimator).Write(json);
                json.WriteMeasure("mseDifference", Difference(rows, index, peer));
            });
        }
    }
}
