using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace EBayes.Files.Output;

/// <summary>Writes the tool's JSON field by field, since a serialiser's reflection would double the time of a small fit.</summary>
internal static class JsonOutput
{
    /// <summary>Changes only when a field changes its meaning or goes.</summary>
    public const int FormatVersion = 1;

    /// <summary>Writes an object that starts with the format's version and goes on with the given fields.</summary>
    public static void Write(TextWriter output, Action<Utf8JsonWriter> writeFields) => output.WriteLine(Object(json =>
    {
        json.WriteNumber("format", FormatVersion);
        writeFields(json);
    }));

    /// <summary>The text of an object with the given fields.</summary>
    public static string Object(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(buffer, options))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>Writes null for a number that is missing or that JSON cannot hold.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    /// <summary>Leaves the field out if the number is missing or NaN.</summary>
    public static void WriteIfPresent(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && !double.IsNaN(number))
            json.WriteNumberOrNull(name, number);
    }

    public static void WriteIfPresent(this Utf8JsonWriter json, string name, string? text)
    {
        if (text is not null)
            json.WriteString(name, text);
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    /// <summary>Writes an array with an object for each item.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
