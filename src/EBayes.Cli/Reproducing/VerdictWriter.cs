using EBayes.Files.Output;
using EBayes.Files.Studies.Tables;
using EBayes.Words;

namespace EBayes.Cli.Reproducing;

/// <summary>Lays out judged tables for a reader, for CSV and for JSON.</summary>
internal static class VerdictWriter
{
    private const string Legend =
        "A cell agrees if it is within three combined standard errors (ours and the paper's) plus half its last digit of ours, is close "
        + "within 10%, and otherwise differs. It is not reproducible where the paper's protocol cannot be rerun.";

    public static Table[] ForReading(IReadOnlyList<JudgedTable> tables) => [.. tables.Select(ForReading), Summary(tables)];

    public static Table Tidy(IReadOnlyList<JudgedTable> tables) => new(
        ["paper", "table", "cell", "published", "ours", "oursMcse", "corrected", "correctedMcse", "verdict", "reason"],
        [
            .. from table in tables
               from cell in table.Cells
               select new Cell[]
               {
                   table.Paper.Word, table.Title, string.Join(' ', cell.Published.Words), Cell.Exact(cell.Published.Value),
                   Cell.Exact(cell.Ours?.Value), Cell.Exact(cell.Ours?.Mcse),
                   Cell.Exact(cell.Corrected?.Value), Cell.Exact(cell.Corrected?.Mcse),
                   cell.Verdict.Word, cell.Reason,
               },
        ]);

    public static void WriteJson(TextWriter output, IReadOnlyList<JudgedTable> tables) => JsonOutput.Write(output, json =>
        json.WriteObjects("tables", tables, table =>
        {
            json.WriteString("paper", table.Paper.Word);
            json.WriteString("table", table.Title);
            json.WriteStrings("notes", table.Notes);
            json.WriteObjects("cells", table.Cells, cell =>
            {
                json.WriteString("cell", string.Join(' ', cell.Published.Words));
                json.WriteNumber("published", cell.Published.Value);
                json.WriteMeasure("ours", cell.Ours);
                json.WriteMeasure("corrected", cell.Corrected);
                json.WriteString("verdict", cell.Verdict.Word);
                json.WriteIfPresent("reason", cell.Reason);
            });
        }));

    private static Table ForReading(JudgedTable table)
    {
        static Cell Shown(Measure? measure) =>
            measure is not { } figure ? Cell.Empty
            : double.IsNaN(figure.Mcse) ? Cell.Rounded(figure.Value, 3) : new(MeasureText.Of(figure), IsNumber: true);

        // A word that every cell has is said by the title.
        string[] shared = [.. table.Cells[0].Published.Words.Where(word => table.Cells.All(cell => cell.Published.Words.Contains(word)))];
        Cell[] Row(JudgedCell cell) =>
        [
            string.Join(' ', cell.Published.Words.Except(shared)), new(cell.Published.Text, IsNumber: true),
            Shown(cell.Ours), cell.Verdict.Word,
            Shown(cell.Corrected),
        ];
        return new Table(["cell", "published", "ours (error)", "verdict", "corrected (error)"], [.. table.Cells.Select(Row)])
        {
            Title = $"{table.Paper.Word}, {table.Title}",
            Preamble = [Sentence.End(table.Paper.Citation), .. table.Notes],
            Notes =
            [
                .. table.Cells.Where(cell => cell.Reason is not null)
                    .Select(cell => (cell.Verdict == Verdict.NotReproducible ? "Not reproducible: " : "Ours is missing: ")
                        + Sentence.End(cell.Reason!))
                    .Distinct(),
            ],
        }.WithoutEmptyColumns();
    }

    private static Table Summary(IReadOnlyList<JudgedTable> tables)
    {
        static Cell[] Row(JudgedTable table) =>
            [table.Paper.Word, table.Title, .. Verdict.All.Select(each => Cell.Exact(table.Cells.Count(cell => cell.Verdict == each)))];
        return new(["paper", "table", .. Verdict.All.Select(verdict => verdict.Word)], [.. tables.Select(Row)])
        {
            Title = "Verdicts",
            Notes = [Legend],
        };
    }
}
