using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Commands.Options;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Storage;
using EBayes.Fitting;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Cli.Reproducing;

/// <summary><c>ebayes reproduce</c>: reruns published tables, and judges each cell.</summary>
internal sealed class ReproduceCommand : ToolCommand
{
    private readonly Argument<string?> paper = new("PAPER")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = $"One of {Names.Either(Paper.Words)}; all of them unless given.",
    };

    private readonly Option<string> replications = Flag.Single("--replications", "N", "Replaces the papers' own numbers of replications.");
    private readonly Option<string> threads = Flag.Single("--threads", "N", "How many threads work; all cores unless given.");
    private readonly Option<string> export = Flag.Single("--export", "FOLDER", "Writes the papers' study files there, and runs nothing.");

    public ReproduceCommand()
        : base(
            "reproduce",
            "Reruns the tables of four published papers, and gives a verdict on each figure.",
            "ebayes reproduce ziedan-orabi-2022",
            "ebayes reproduce --replications 500 --format csv",
            "ebayes reproduce reyad-ahmed-2015 --export studies")
    {
        Add(paper);
        Add(replications);
        Add(threads);
        Add(export);
    }

    public override ExitCode Run(Invocation invocation)
    {
        Paper[] papers = invocation.Arguments.GetValue(paper) is { } word ? [Paper.Named(word)] : [.. Paper.Words.Select(Paper.Named)];
        if (invocation.Word(export) is { } folder)
        {
            Export(papers, folder.Text, invocation.Terminal);
            return ExitCode.Done;
        }

        Effort effort = new(
            invocation.Word(replications)?.Read(text => Phrase.Whole(text, 2, Runner.MostReplications)),
            (int?)invocation.Word(threads)?.Read(text => Phrase.Whole(text, 1, Runner.MostThreads)));
        Catalogue catalogue = invocation.LoadCatalogue();
        JudgedTable[] tables = [.. papers.SelectMany(each => new Reproduction(each, catalogue, effort, invocation.Terminal).Tables())];
        if (invocation.Format == ReportFormat.Json)
            VerdictWriter.WriteJson(invocation.Terminal.Output, tables);
        else if (invocation.Format == ReportFormat.Csv)
            invocation.Terminal.Write(ReportFormat.Csv, VerdictWriter.Tidy(tables));
        else
            invocation.Terminal.Write(invocation.Format, VerdictWriter.ForReading(tables));
        return ExitCode.Done;
    }

    private static void Export(Paper[] papers, string folder, Terminal terminal)
    {
        if (string.IsNullOrWhiteSpace(folder) || File.Exists(folder))
            throw new EBayesException($"--export needs a folder, and '{folder}' is none.");

        Directory.CreateDirectory(folder);
        foreach (Paper each in papers)
        {
            foreach (string study in each.Studies)
            {
                string path = Path.Combine(folder, $"{each.Word}-{study}");
                bool exists = File.Exists(path);
                OutputFile.WriteUnlessPresent(path, each.Read(study));
                terminal.Note(exists ? $"{path} is there already, and is left as it is." : $"wrote {path}");
            }
        }
    }
}
