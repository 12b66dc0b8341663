using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Files.Studies.Tables;

/// <summary>One figure of every row, as the tables for readers show it.</summary>
/// <param name="Heading">Its name above a column.</param>
/// <param name="Title">Its name in a caption, to be followed by "for" and the target.</param>
/// <param name="Show">Its entry for a row.</param>
internal sealed record ShownMeasure(string Heading, string Title, Func<ResultRow, Cell> Show)
{
    public const string Mse = "MSE";

    /// <summary>Those that the study measured.</summary>
    public static IReadOnlyList<ShownMeasure> Of(StudyResult result)
    {
        var ranking = new Ranking(result);
        var fields = result.Rows[0].Json;
        string? reference = fields.Text("reference");
        List<ShownMeasure> shown = [];

        void Add(string field, string heading, string title)
        {
            if (fields.Has(field))
                shown.Add(new(heading, title, row => Entry(row.Json.Measure(field))));
        }

        Add("bias", "bias", "Bias");
        shown.Add(new(Mse, "Mean squared error", row =>
            row.InfiniteMse ? Cell.Exact(double.PositiveInfinity) : Entry(row.Mse) with { Bold = ranking.IsBest(row) }));
        Add("rmse", "RMSE", "Root mean squared error");
        Add("mae", "MAE", "Mean absolute error");
        foreach ((int index, string? loss) in fields.Items("risks").Select(risk => risk.Text("loss")).Index())
            shown.Add(new($"risk {loss}", $"Risk under {loss}", row => Entry(row.Json.GetProperty("risks")[index].Measure("risk"))));
        Add("posteriorRisk", "posterior risk", "Mean posterior risk");
        Add("posteriorMse", "E-MSE", "Mean posterior MSE, or E-MSE,");
        Add("coverage", "coverage", "Coverage of the interval");
        Add("width", "width", "Mean width of the interval");
        Add("efficiency", "efficiency", $"Efficiency against {reference}");
        Add("mseDifference", $"MSE less {reference}", $"MSE less that of {reference}, with the paired error,");
        if (fields.Has("pairs") && reference is null)
            shown.Add(new("MSE less least", "MSE less the least one, with the paired error,", row => Entry(ranking.Excess(row))));
        if (result.Rows.Any(row => row.Failed > 0))
            shown.Add(new("failed", "Failed replications", row => Count(row.Failed)));
        if (result.Rows.Any(row => row.Warned > 0))
            shown.Add(new("warned", "Replications that gave a warning", row => Count(row.Warned)));
        if (result.Precision is not null)
            shown.Add(new("used", "Replications used", row => Count(row.Used)));
        return shown;
    }

    private static Cell Count(double count) => new(Figure.Count(count), IsNumber: true);

    private static Cell Entry(Measure? measure) => new(measure is { } figure ? MeasureText.Of(figure) : "none", IsNumber: true);
}
