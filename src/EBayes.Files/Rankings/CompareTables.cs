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
    private const string NoScale = "No scale: in another unit of time this family gives another fit and rank, so it is never recommended.";

    public static string Marked(Ranked fit) => fit.HasScale ? fit.Word : $"{fit.Word} (no scale)";

    public static string Title(string file) => $"Distributions compared on {file}";

    /// <summary>The ranking under the verdict, and a table for each target. Unless narrow, the ranking holds the B10 life.</summary>
    public static Table[] ForReading(Comparison comparison, bool narrow)
    {
        string[] reading = [$"Data: {comparison.Data.Census}", .. comparison.Data.Reading];
        if (comparison.Ranked.Count == 0)
            return [Unranked(comparison) with { Title = Title(comparison.Data.Name), Preamble = reading }];
        Table ranking = Ranking(comparison, withB10: !narrow) with
        {
            Title = Title(comparison.Data.Name),
            Preamble = [.. reading, .. Verdict.Of(comparison)],
        };
        Table[] tables = [ranking, .. comparison.Targets.Skip(narrow ? 0 : 1).Select(target => Estimates(comparison, target))];
        IEnumerable<string> reasons = comparison.Unranked.Select(each => $"Not ranked: {each.Word}: {each.Reason}");
        tables[^1] = tables[^1] with { Notes = [.. tables[^1].Notes, .. reasons] };
        return tables;
    }

    public static Table Ranking(Comparison comparison, bool withB10)
    {
        Request request = comparison.Best.Fit.Request;
        Cell[] Line(Ranked fit, int index) =>
        [
            Cell.Exact(index + 1), Marked(fit), Cell.Exact(fit.Unknowns), Fixed(fit.Aicc), Fixed(comparison.Excess(fit)),
            comparison.Recommendation?.Weight(fit) is { } weight ? Fixed(weight) : Cell.Empty, Fixed(fit.Bic),
            Cell.Rounded(fit.Distance, digits: 3), .. withB10 ? Cells(fit.Estimate(BLife.B10)) : [],
        ];

        string interval = FixedWords.Intervals.WordFor(request.ConfidenceInterval!.Value);
        string[] b10 = withB10 ? Headers(BLife.Name(BLife.B10, comparison.Data), request) : [];
        string[] headers = ["rank", "distribution", "k", "AICc", "behind", "weight", "BIC", "distance", .. b10];
        return new(headers, [.. comparison.Ranked.Select(Line)])
        {
            Notes =
            [
                "k: the parameters estimated. AICc and BIC: lower is better; both count all units. Behind: AICc less the best.",
                .. comparison.Ranked.All(fit => fit.HasScale) ? [] : (string[])[NoScale],
                "Weight: the Akaike weight in the average, among the recommended distribution and its close rivals.",
                $"Distance: the largest gap between the fitted survival curve and the {comparison.Estimate.Name} estimate, "
                    + "which allows for censoring (Kolmogorov's distance). It is no test.",
                $"Intervals are {interval}, and each takes its distribution as true. The averaged one also allows for the choice.",
            ],
        };
    }

    public static Table Estimates(Comparison comparison, Target target) => new(
        ["distribution", .. Headers("estimate", comparison.Best.Fit.Request)],
        [
            .. comparison.Recommendation is { Averaged.Count: > 1 } advice
                ? (Cell[][])[["weighted average", .. Cells(advice.Average(target))]]
                : [],
            .. comparison.Ranked.Select(fit => (Cell[])[Marked(fit), .. Cells(fit.Estimate(target))]),
        ])
    {
        Title = target.Word,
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

    private static string[] Headers(string name, Request request) => [name, $"{Figure.Percent(request.Level)} from", "to"];

    private static Cell[] Cells(Outcome outcome) =>
        [outcome.Undefined is null ? Rounded(outcome.Value) : "undefined", Rounded(outcome.Lower), Rounded(outcome.Upper)];

    private static Cell Rounded(double value) => Cell.Rounded(value, digits: 4);

    /// <summary>Only differences of a criterion matter, so it keeps its decimals however large it is.</summary>
    private static Cell Fixed(double value) => new(value.ToString("F2", CultureInfo.InvariantCulture), IsNumber: true);
}
