using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Files.Studies.Folders;

/// <summary>What one shard has done, bit for bit.</summary>
/// <param name="Study">The checksum of the manifest that it belongs to.</param>
/// <param name="Shard">The shard.</param>
/// <param name="Finished">Whether it has done all its part.</param>
/// <param name="Processors">The kinds of processor that did the work; on different kinds the last digits may differ.</param>
/// <param name="Sums">The sums of each condition.</param>
internal sealed record Checkpoint(
    string Study, Shard Shard, bool Finished, IReadOnlyList<string> Processors, IReadOnlyList<PartialSum[]> Sums)
{
    public static string ThisProcessor => $"{RuntimeInformation.ProcessArchitecture} with {VectorBits}-bit vectors";

    private static int VectorBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public static void WarnIfMixed(IEnumerable<string> processors, IHost host)
    {
        if (new SortedSet<string>(processors) is { Count: > 1 } kinds)
            host.Warn($"the work was done on {Names.All([.. kinds])}, so its last digits may differ from a run on one of them.");
    }

    public static Checkpoint Read(JsonElement json) => new(
        json.Text("study")!,
        new Shard(json.GetProperty("shard").GetInt32(), json.GetProperty("shards").GetInt32()),
        json.Flag("finished") == true,
        [.. json.Items("processors").Select(processor => processor.GetString()!)],
        [.. json.Items("conditions").Select(condition => condition.Items("sums").Select(ReadSum).ToArray())]);

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("study", Study);
        json.WriteNumber("shard", Shard.Number);
        json.WriteNumber("shards", Shard.Count);
        json.WriteBoolean("finished", Finished);
        json.WriteStrings("processors", Processors);
        json.WriteObjects("conditions", Sums, sums => json.WriteObjects("sums", sums, sum =>
        {
            json.WriteNumber("first", sum.Blocks.First);
            json.WriteNumber("blocks", sum.Blocks.Count);
            json.WriteBase64String("values", MemoryMarshal.AsBytes(sum.Values.AsSpan()));
        }));
    }

    private static PartialSum ReadSum(JsonElement json) => new(
        new BlockRange(json.GetProperty("first").GetInt64(), json.GetProperty("blocks").GetInt64()),
        MemoryMarshal.Cast<byte, double>(json.GetProperty("values").GetBytesFromBase64()).ToArray());
}
