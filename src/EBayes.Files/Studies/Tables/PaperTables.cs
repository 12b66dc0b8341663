using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;

namespace EBayes.Files.Studies.Tables;

/// <summary>A table for each target and measure, with conditions as rows and estimators as columns.</summary>
/// <param name="result">The study.</param>
/// <param name="paged">Whether the tables are for print, and so are cut into parts that fit a page.</param>
internal sealed class PaperTables(StudyResult result, bool paged)
{
    // The text block of LaTeX's article class at 10 pt, a character's mean width in it, and the gap between columns, in points.
    private const double PageWidth = 345;
    private const double CharacterWidth = 4.7;
    private const double ColumnGap = 12;
    private const int PageRows = 25;

    private readonly Captions captions = new(result);
    private readonly string[] warnings = [.. result.GeneralWarnings];
    private readonly string[] plans = [.. result.Rows.Select(row => row.Plan).Distinct()];
    private readonly string[] hyperpriors = [.. result.Rows.Select(row => row.Estimator.Hyperprior).OfType<string>().Distinct()];

    public IReadOnlyList<Table> All()
    {
        IReadOnlyList<ShownMeasure> measures = ShownMeasure.Of(result);
        return
        [
            .. from target in result.Rows.GroupBy(row => row.Label)
               let lines = target.GroupBy(row => row.Condition).Select(line => line.ToArray()).ToArray()
               from measure in measures
               from table in Parts(lines, measure)
               select table,
        ];
    }

    private static double Width(IEnumerable<string> texts) => ColumnGap + CharacterWidth * texts.Max(text => text.Length);

    private IEnumerable<Table> Parts(ResultRow[][] lines, ShownMeasure measure)
    {
        Table[] parts = paged
            ? [.. from page in lines.Chunk(PageRows) from columns in Fitting(page, measure) select Part(page, columns, measure)]
            : [Part(lines, .., measure)];
        string title = $"{measure.Title} for {lines[0][0].Label}";
        return parts.Select((part, i) => part with { Title = parts.Length == 1 ? title : $"{title} (part {i + 1} of {parts.Length})" });
    }

    /// <summary>Deals the estimators evenly into as few parts as fit the page.</summary>
    private IEnumerable<Range> Fitting(ResultRow[][] lines, ShownMeasure measure)
    {
        Table whole = Part(lines, .., measure);
        double[] widths =
            [.. whole.Headers.Select((header, i) => Width([.. header.Split('\n'), .. whole.Rows.Select(row => row[i].Text)]))];
        int count = lines[0].Length;
        int most = Math.Max(1, (int)((PageWidth - widths[..^count].Sum()) / widths[^count..].Max()));
        int parts = (count + most - 1) / most;
        return Enumerable.Range(0, parts).Select(i => new Range(i * count / parts, (i + 1) * count / parts));
    }

    private Table Part(ResultRow[][] lines, Range columns, ShownMeasure measure)
    {
        var footnotes = new Footnotes();
        EstimatorName[] estimators = [.. lines[0][columns].Select(row => row.Estimator)];
        Cell[] Line(ResultRow[] rows) =>
        [
            .. captions.Varying(rows[0]).Select(value => new Cell(value.Value, IsNumber: !char.IsLetter(value.Value[0]))),
            Brief(rows[0].Plan),
            .. rows[columns].Select(row => footnotes.Marked(measure.Show(row), row)),
        ];

        return new Table([.. captions.Axes, "plan", .. estimators.Select(Heading)], Array.ConvertAll(lines, Line))
        {
            Preamble = [captions.Design],
            Notes =
            [
                .. from plan in lines.Select(rows => rows[0].Plan).Distinct() where Brief(plan) != plan select $"{Brief(plan)} is {plan}.",
                .. Legend(estimators),
                .. measure.Heading == ShownMeasure.Mse && captions.Best("Bold") is { } best ? [best] : Array.Empty<string>(),
                .. footnotes.Notes,
                .. warnings.Select(warning => $"Warning: {warning}"),
            ],
        };
    }

    private string Heading(EstimatorName name) => paged
        ? string.Join('\n', ((string?[])[name.Method, name.Loss, name.Hyperprior is { } word ? Short(word) : null]).OfType<string>())
        : name.Label;

    /// <summary>A plan with arms is too long for a column of a page.</summary>
    private string Brief(string plan) =>
        paged && plan.Contains('@', StringComparison.Ordinal) ? $"P{Array.IndexOf(plans, plan) + 1}" : plan;

    private string Short(string hyperprior) => $"H{Array.IndexOf(hyperpriors, hyperprior) + 1}";

    private string[] Legend(EstimatorName[] estimators)
    {
        string[] used = [.. estimators.Select(name => name.Hyperprior).OfType<string>().Distinct()];
        return paged && used.Length > 0 ? [$"{string.Join("; ", used.Select(word => $"{Short(word)} is {word}"))}."] : [];
    }
}
