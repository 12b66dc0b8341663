using System.Globalization;
using EBayes.Comparing;
using EBayes.Files.Fits;
using EBayes.Files.Output;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Rankings;

/// <summary>A comparison for people to read.</summary>
internal static class CompareTables
{
    private const int MostTables = 2;
    private const string NoScale = "No scale: in another unit of time this family gives another fit and rank, so it is never recommended.";

    public static string Marked(Ranked fit) => fit.HasScale ? fit.Word : $"{fit.Word} (no scale)";

    public static string Title(string file) => $"Distributions compared on {file}";

    /// <summary>The ranking under the verdict, and a table for each target. Unless narrow, the ranking holds the B10 life.</summary>
    public static Table[] ForReading(Comparison comparison, bool narrow)
    {
        string[] reading = [$"Data: {comparison.Census}", .. comparison.Data.Reading];
        if (comparison.Ranked.Count == 0)
            return [Unranked(comparison) with { Title = Title(comparison.Data.Name), Preamble = reading }];
        Table ranking = Ranking(comparison, withB10: !narrow) with
        {
            Title = Title(comparison.Data.Name),
            Preamble = [.. reading, .. Verdict.Of(comparison)],
        };
        Table[] tables = [ranking, .. Targets(comparison, withB10: narrow)];
        IEnumerable<string> reasons = comparison.Unranked.GroupBy(each => each.Reason, each => each.Word)
            .Select(same => $"Not ranked: {Names.All([.. same])}: {same.Key}");
        tables[^1] = tables[^1] with { Notes = [.. tables[^1].Notes, .. reasons] };
        return tables;
    }

    public static Table Ranking(Comparison comparison, bool withB10)
    {
        Request request = comparison.Best.Fit.Request;
        Target? life = withB10 ? comparison.Lives.FirstOrDefault() : null;
        Cell[] Line(Ranked fit, int index) =>
        [
            Cell.Exact(index + 1), Marked(fit), string.Join(", ", fit.Regressed), string.Join(", ", fit.Shared),
            Cell.Exact(fit.Unknowns), Fixed(fit.Aicc), Fixed(comparison.Excess(fit)),
            comparison.Recommendation?.Weight(fit) is { } weight ? Fixed(weight) : Cell.Empty, Fixed(fit.Bic),
            Cell.Rounded(fit.Distance, digits: 3), .. life is null ? [] : Cells(fit.Estimate(life)),
        ];

        string interval = FixedWords.Intervals.WordFor(request.ConfidenceInterval!.Value);
        string[] b10 = life is null ? [] : Headers(BLife.Name(BLife.B10, comparison.Data), request);
        string[] headers = ["rank", "distribution", "regressed", "shared", "k", "AICc", "behind", "weight", "BIC", "distance", .. b10];
        return new Table(headers, [.. comparison.Ranked.Select(Line)])
        {
            Notes =
            [
                "k: the parameters estimated. AICc and BIC: lower is better; both count all units. Behind: AICc less the best.",
                .. life?.Where is { } where ? [$"The B10 life is that at {where}."] : (string[])[],
                .. comparison.Ranked.All(fit => fit.HasScale) ? [] : (string[])[NoScale],
                "Weight: the Akaike weight in the average, among the recommended distribution and its close rivals.",
                (comparison.Estimate is { } curve
                    ? $"Distance: the largest gap between the fitted survival curve and the {curve.Name} estimate, "
                    : "Distance: the largest gap between exp(−r) and the nonparametric curve of the Cox–Snell residuals r, ")
                    + "which allows for censoring (Kolmogorov's distance). It is no test.",
                $"Intervals are {interval}, and each takes its distribution as true. The averaged one also allows for the choice.",
            ],
        }.WithoutEmptyColumns();
    }

    /// <summary>A table for each target. Where units differ and targets are many, one table of their averages.</summary>
    public static IEnumerable<Table> Targets(Comparison comparison, bool withB10)
    {
        Target[] targets = [.. comparison.Targets.Except(comparison.Lives.Take(withB10 ? 0 : 1))];
        bool many = comparison.Estimate is null && targets.Length > MostTables;
        return many ? [Averages(comparison)] : targets.Select(target => Estimates(comparison, target));
    }

    private static Table Estimates(Comparison comparison, Target target) => new(
        ["distribution", .. Headers("estimate", comparison.Best.Fit.Request)],
        [
            .. comparison.Recommendation is { Averaged.Count: > 1 } advice
                ? (Cell[][])[["weighted average", .. Cells(advice.Average(target))]]
                : [],
            .. comparison.Ranked.Select(fit => (Cell[])[Marked(fit), .. Cells(fit.Estimate(target))]),
        ])
    {
        Title = target.Label,
        Notes =
        [
            .. from fit in comparison.Ranked
               group fit.Word by fit.Estimate(target).Undefined into same
               where same.Key is not null
               select $"{Names.All([.. same])}: {Sentence.End(same.Key!)}",
        ],
    };

    public static Table Unranked(Comparison comparison) =>
        new(["not ranked", "reason"], [.. comparison.Unranked.Select(each => new Cell[] { each.Word, each.Reason })]);

    private static Table Averages(Comparison comparison)
    {
        Recommendation? advice = comparison.Recommendation;
        Outcome Of(Target target) => advice?.Average(target) ?? comparison.Best.Estimate(target);
        Cell[] Line(Target target) =>
            [target.Word, target.Where, .. Cells(Of(target)), advice is { Averaged.Count: > 1 } ? Verdict.Range(advice, target) : null];
        string[] headers = ["target", "at", .. Headers("estimate", comparison.Best.Fit.Request), "among the rivals"];
        return new Table(headers, [.. comparison.Targets.Select(Line)])
        {
            Title = advice is { Averaged.Count: > 1 }
                ? $"Averaged over {advice.Fit.Word} and {Verdict.Rivals(advice)}"
                : $"Under {(advice?.Fit ?? comparison.Best).Word}",
            Notes =
            [
                .. StructureLegend.Targets((advice?.Fit ?? comparison.Best).Fit.Request),
                .. comparison.Targets.Select(target => Of(target).Undefined).OfType<string>().Distinct()
                    .Select(reason => $"Undefined: {Sentence.End(reason)}"),
            ],
        }.WithoutEmptyColumns();
    }

    private static string[] Headers(string name, Request request) => [name, $"{Figure.Percent(request.Level)} from", "to"];

    private static Cell[] Cells(Outcome outcome) =>
        [outcome.Undefined is null ? Rounded(outcome.Value) : "undefined", Rounded(outcome.Lower), Rounded(outcome.Upper)];

    private static Cell Rounded(double value) => Cell.Rounded(value, digits: 4);

    /// <summary>Only differences of a criterion matter, so it keeps its decimals however large it is.</summary>
    private static Cell Fixed(double value) => new(value.ToString("F2", CultureInfo.InvariantCulture), IsNumber: true);
}
