using System.Text.Json;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;

namespace EBayes.Files.Studies.Tables;

/// <summary>The JSON's rows with a column for each field, for R and pandas. A nested field's column is named with a dot.</summary>
internal static class TidyTable
{
    /// <summary>The fields that only some rows have. All but <c>at</c> are always columns, so that scripts can count on them.</summary>
    private static readonly string[] Leading = ["plan", "units", "target", "at", "method", "loss", "hyperprior"];

    private static readonly string[] Trailing = ["infiniteMse", "undefined", "warning"];

    public static Table Of(StudyResult result)
    {
        OrderedDictionary<string, Cell>[] rows = [.. result.Rows.Select(Flatten)];
        IEnumerable<string> leading = Leading.Where(column => column != "at" || result.Rows.Any(row => row.At is not null));
        string[] columns = [.. leading.Union(rows.SelectMany(row => row.Keys)).Except(Trailing), .. Trailing];
        return new(columns, [.. rows.Select(row => Array.ConvertAll(columns, column => row.GetValueOrDefault(column, Cell.Empty)))]);
    }

    private static OrderedDictionary<string, Cell> Flatten(ResultRow row)
    {
        OrderedDictionary<string, Cell> cells = new() { ["infiniteMse"] = "FALSE" };
        foreach (JsonProperty field in row.Json.EnumerateObject())
        {
            switch (field.Name)
            {
                case "condition":
                    foreach (JsonProperty value in field.Value.EnumerateObject())
                        cells[$"condition.{value.Name}"] = CellOf(value.Value);
                    break;
                case "risks":
                    Spread(field.Value, "risk", risk => risk.Text("loss")!);
                    break;
                case "pairs":
                    Spread(field.Value, "mseDifference", pair => EstimatorName.Read(pair).Label);
                    break;
                default:
                    cells[field.Name] = CellOf(field.Value);
                    break;
            }
        }

        return cells;

        void Spread(JsonElement list, string measure, Func<JsonElement, string> name)
        {
            foreach (JsonElement item in list.EnumerateArray())
            {
                foreach (string field in (string[])[measure, measure + JsonFields.ErrorSuffix])
                    cells[$"{field}.{name(item)}"] = CellOf(item.GetProperty(field));
            }
        }
    }

    private static Cell CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => Cell.Exact(value.GetDouble()),
        JsonValueKind.True => "TRUE",
        JsonValueKind.False => "FALSE",
        _ => value.GetString(),
    };
}
