using System.Text.Json;

namespace EBayes.Files.Output;

/// <summary>The fields of JSON that the tool wrote. One that is absent or null reads as null.</summary>
internal static class JsonFields
{
    public const string ErrorSuffix = "Mcse";

    public static bool Has(this JsonElement json, string name) => json.TryGetProperty(name, out _);

    public static string? Text(this JsonElement json, string name) => json.Field(name)?.GetString();

    public static double? Number(this JsonElement json, string name) => json.Field(name)?.GetDouble();

    public static bool? Flag(this JsonElement json, string name) => json.Field(name)?.GetBoolean();

    public static IEnumerable<JsonElement> Items(this JsonElement json, string name) => json.Field(name)?.EnumerateArray().ToArray() ?? [];

    public static Measure? Measure(this JsonElement json, string name) =>
        json.Number(name) is { } value ? new Measure(value, json.Number(name + ErrorSuffix) ?? double.NaN) : null;

    public static void WriteMeasure(this Utf8JsonWriter json, string name, Measure? measure)
    {
        json.WriteNumberOrNull(name, measure?.Value);
        json.WriteNumberOrNull(name + ErrorSuffix, measure?.Mcse);
    }

    private static JsonElement? Field(this JsonElement json, string name) =>
        json.TryGetProperty(name, out JsonElement field) && field.ValueKind != JsonValueKind.Null ? field : null;
}
