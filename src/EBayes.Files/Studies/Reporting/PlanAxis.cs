using EBayes.Files.Output;
using EBayes.Files.Pages.Charts;

namespace EBayes.Files.Studies.Reporting;

/// <summary>The plans along an axis: by their sample sizes if those tell them apart, and otherwise side by side in order of size.</summary>
internal sealed class PlanAxis
{
    /// <summary>The characters of labels that fit along the axis.</summary>
    private const int Room = 52;
    private const int LongestKey = 40;

    private readonly string[] plans;

    public PlanAxis(IReadOnlyList<ResultRow> rows)
    {
        ResultRow[] each = [.. rows.DistinctBy(row => row.Plan).OrderBy(Units)];
        plans = Array.ConvertAll(each, row => row.Plan);
        double[] sizes = [.. each.Select(Units).Distinct()];
        IsSize = sizes.Length == plans.Length && plans.Length > 1 && plans.DistinctBy(Kind).Count() == 1;
        if (IsSize)
        {
            Scale = Scale.Logarithmic("sample size", sizes) with { Ticks = [.. sizes.Select(Scale.Labelled)] };
            return;
        }

        bool fits = plans.Length * (plans.Max(plan => plan.Length) + 1) <= Room;
        Scale = Scale.Categories("plan, in order of sample size", [.. plans.Select((plan, i) => fits ? plan : $"{i + 1}")]);
        if (!fits)
            Key = $"Plans: {string.Join("; ", plans.Select((plan, i) => $"{i + 1} is {Shortened(plan)}"))}.";
    }

    public bool IsSize { get; }

    public Scale Scale { get; }

    /// <summary>What the labels stand for, if the plans' own words do not fit.</summary>
    public string Key { get; } = "";

    public double Place(ResultRow row) => IsSize ? Units(row) : Array.IndexOf(plans, row.Plan) + 1;

    /// <summary>A place moved by some small steps, so that error bars do not hide each other.</summary>
    public double Nudged(double place, double steps) =>
        IsSize ? place * Math.Pow(Scale.Most / Scale.Least, 0.01 * steps) : place + 0.11 * steps;

    /// <summary>A plan without its numbers of units and failures, and its times.</summary>
    private static string Kind(string plan) => string.Join('@', plan.Split('@').Select(part => part.Split(':')[0].Replace(" ", "")));

    private static string Shortened(string plan) =>
        plan.Length > LongestKey && !plan.Contains('@', StringComparison.Ordinal) ? $"{plan[..LongestKey]}…" : plan;

    private static double Units(ResultRow row) => row.Json.Number("units")!.Value;
}
