using System.Text.Json;
using EBayes.Files.Compiling;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Files.Studies.Folders;

/// <summary>What a result folder is for. It holds no time and no path, so shards on different machines write the same bytes.</summary>
internal sealed record Manifest(StudySource Source, long Replications, int Shards, Provenance Provenance)
{
    /// <summary>Far more than a cluster's largest job array usually is.</summary>
    public const int MostShards = 100_000;

    /// <summary>Checks a study, for so many shards, before any folder is touched.</summary>
    public static Manifest Of(StudySource source, Study study, long replications, int shards)
    {
        study.RequireShardable(shards);
        Runner.RequireReplications(replications);
        return new(source, replications, shards, Provenance.Of(study));
    }

    /// <param name="json">The content that <see cref="Write"/> wrote.</param>
    /// <param name="path">The manifest's path, for messages.</param>
    public static Manifest Read(JsonElement json, string path) => new(
        new StudySource(
            new StudyFile($"the study in {path}", json.Text("study")!),
            [.. json.Items("models").Select(model => new ModelSource(model.Text("name")!, model.Text("text")!))])
        {
            IsPlain = json.Flag("plain") == true,
        },
        json.GetProperty("replications").GetInt64(),
        json.GetProperty("shards").GetInt32(),
        new Provenance(json.Text("tool")!, json.Text("declarations")!, json.Text("layout")!));

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("tool", Provenance.Tool);
        json.WriteString("declarations", Provenance.Declarations);
        json.WriteString("layout", Provenance.Layout);
        json.WriteNumber("replications", Replications);
        json.WriteNumber("shards", Shards);
        if (Source.IsPlain)
            json.WriteBoolean("plain", true);
        json.WriteString("study", Source.File.Text);
        json.WriteObjects("models", Source.Models, model =>
        {
            json.WriteString("name", Path.GetFileName(model.Path));
            json.WriteString("text", model.Text);
        });
    }

    /// <summary>How another study differs from this one; null if it does not. A study file's comments do not count.</summary>
    public string? Difference(Manifest other) =>
        Source.File.FirstDifference(other.Source.File, "format", "models", "replications") is { } key ? $"its {key} is not the same"
        : !Source.Models.Select(model => model.Text).SequenceEqual(other.Source.Models.Select(model => model.Text))
            ? "its models are not the same"
        : Source.IsPlain != other.Source.IsPlain ? $"it is run {(Source.IsPlain ? "without" : "with")} shortcuts"
        : Replications != other.Replications ? $"it has {Figure.Count(Replications, "replication")}"
        : null;
}
