using System.Text.Json;
using EBayes.Cli.Output;
using EBayes.Files.Output;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Reproducing;

/// <summary>Reruns one paper. A run that several tables share is made once.</summary>
internal sealed class Reproduction(Paper paper, Catalogue catalogue, Effort effort, Terminal terminal)
{
    private readonly Dictionary<string, Finding[]> finished = [];

    public IEnumerable<JudgedTable> Tables() => paper.Tables.Select(Judge);

    private JudgedTable Judge(JsonElement table)
    {
        PublishedCell[] cells = PublishedCell.ReadTable(paper.Read(table.Text("published")!));
        Finding[] ours = [.. table.Items("ours").SelectMany(run => Findings(run, cells))];
        Finding[] corrected = [.. table.Items("corrected").SelectMany(run => Findings(run, cells))];
        JudgedCell JudgeCell(PublishedCell cell)
        {
            Finding own = ours.Single(finding => finding.Answers(cell));
            Measure? right = corrected.SingleOrDefault(finding => finding.Answers(cell))?.Measure;
            foreach (JsonElement erratum in table.Items("notReproducible"))
            {
                if (PublishedCell.Split(erratum.Text("words")).All(cell.Words.Contains))
                {
                    Measure? shown = erratum.Flag("withoutOurs") == true ? null : own.Measure;
                    return new(cell, shown, right, Verdict.NotReproducible, erratum.Text("reason"));
                }
            }

            return new(cell, own.Measure, right, Verdict.On(cell, own), own.Measure is null ? own.Undefined : null);
        }

        return new(paper, table.Text("title")!, [.. cells.Select(JudgeCell)], [.. table.Items("notes").Select(note => note.GetString()!)]);
    }

    private Finding[] Findings(JsonElement run, PublishedCell[] cells)
    {
        if (!finished.TryGetValue(run.GetRawText(), out Finding[]? findings))
        {
            finished[run.GetRawText()] = findings =
                run.Text("study") is { } study ? [.. StudyFindings.Of(Load(study), effort, terminal)]
                : run.Text("implied") is { } design ? [.. ImpliedFindings.Of(Load(design), cells)]
                : [.. FitFindings.Of(run)];
        }

        return findings;
    }

    private Study Load(string file) => new(new StudyFile($"{paper.Word}/{file}", paper.Read(file)), catalogue);
}

/// <summary>How much work a study gets, where the user has a say.</summary>
internal sealed record Effort(long? Replications, int? Threads);
