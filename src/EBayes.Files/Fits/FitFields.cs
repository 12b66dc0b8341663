using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>The fields of an estimate for programs to read. JSON and CSV share their names.</summary>
internal static class FitFields
{
    private const string Value = "value";

    /// <summary>A table with every digit, and the same columns whatever was asked. Where units differ, <c>at</c> follows them.</summary>
    public static Table Tidy(FitResult fit) => new(
        [.. Of(fit, fit.Rows[0]).Select(field => field.Name)],
        [.. fit.Rows.Select(row => Array.ConvertAll(Of(fit, row), field => field.Text ?? Cell.Exact(field.Number)))]);

    /// <summary>Writes the fields that a row has. Its value is always there, and null if it is undefined.</summary>
    public static void Write(Utf8JsonWriter json, FitResult fit, FitRow row)
    {
        foreach (Field field in Of(fit, row))
        {
            json.WriteIfPresent(field.Name, field.Text);
            if (field.Name == Value || !double.IsNaN(field.Number))
                json.WriteNumberOrNull(field.Name, field.Number);
        }
    }

    private static Field[] Of(FitResult fit, FitRow row)
    {
        var (estimator, outcome) = row;
        return
        [
            new("target", estimator.Target.Word),
            new("method", FixedWords.Methods.WordFor(estimator.Method)),
            new("loss", estimator.Loss?.Word),
            new("hyperprior", estimator.Hyperprior?.Word),
            new(Value, Number: outcome.Undefined is null ? outcome.Value : double.NaN),
            new("standardError", Number: outcome.StandardError),
            new("lower", Number: outcome.Lower),
            new("upper", Number: outcome.Upper),
            new("interval", fit.IntervalOf(row) is not { } interval ? null
                : estimator.Target.IsRandom ? "prediction" : FixedWords.Intervals.WordFor(interval)),
            new("posteriorRisk", Number: outcome.PosteriorRisk),
            new("posteriorMse", Number: outcome.PosteriorMse),
            new("mcse", Number: outcome.MonteCarloError),
            new("computation", row.Computation),
            new("undefined", outcome.Undefined),
            new("warning", outcome.Warning),
            .. fit.Request.Model.HasCommonLife ? [] : new Field[] { new("at", estimator.Target.Where) },
        ];
    }

    private sealed record Field(string Name, string? Text = null, double Number = double.NaN);
}
