using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>The words that tell one estimator of a target from the others.</summary>
internal sealed record EstimatorName(string Method, string? Loss, string? Hyperprior)
{
    /// <summary>The words in a row, as <c>reference</c> takes them.</summary>
    public string Label => string.Join(' ', ((string?[])[Method, Loss, Hyperprior]).OfType<string>());

    public static EstimatorName Of(Estimator estimator) =>
        new(FixedWords.Methods.WordFor(estimator.Method), estimator.Loss?.Word, estimator.Hyperprior?.Word);

    public static EstimatorName Read(JsonElement json) => new(json.Text("method")!, json.Text("loss"), json.Text("hyperprior"));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("method", Method);
        json.WriteIfPresent("loss", Loss);
        json.WriteIfPresent("hyperprior", Hyperprior);
    }
}
