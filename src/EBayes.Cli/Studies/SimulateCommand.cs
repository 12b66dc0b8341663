using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Reports;
using EBayes.Cli.Studies.Files;
using EBayes.Cli.Studies.Folders;
using EBayes.Cli.Studies.Results;
using EBayes.Cli.Studies.Running;
using EBayes.Cli.Words;
using EBayes.Running;

namespace EBayes.Cli.Studies;

/// <summary><c>ebayes simulate</c>: runs a study, or one shard of it.</summary>
internal sealed class SimulateCommand : ToolCommand
{
    private readonly StudyOptions options;
    private readonly Option<string> report;
    private readonly Option<string> shard = Flag.Single("--shard", "I/N", "Runs only the I-th of N parts, from 1, into --out; see merge.");

    private readonly Option<bool> exact =
        Flag.Switch("--exact", "Integrates over the sufficient statistic, with no Monte Carlo error, where its distribution is known.");

    public SimulateCommand()
        : base(
            "simulate",
            "Runs a simulation study: the bias, MSE and more of each estimator, with Monte Carlo errors.",
            "ebayes simulate study.toml",
            "ebayes simulate study.toml --exact --format latex",
            "ebayes simulate study.toml --replications 1e8 --out results",
            "ebayes simulate study.toml --out results --shard 2/3")
    {
        options = new(this);
        Add(shard);
        Add(exact);
        report = ReportFile.AddFlag(this);
    }

    public override ExitCode Run(Invocation invocation)
    {
        int? threads = options.ReadThreads(invocation);
        if (invocation.Arguments.GetValue(exact))
            return Show(invocation, () => Integrate(invocation, threads));

        Shard? part = invocation.Word(shard)?.Read(ReadShard);
        if (part is not null && invocation.Word(report) is { } flag)
            throw flag.Error("a shard is only part of a study. Give --report to 'ebayes merge'.");
        StoredStudy? stored = OpenStored(invocation, part?.Count ?? 1);
        if (part is not (int number, int count))
            return Show(invocation, () => stored?.Finish(threads) ?? Simulate(invocation, threads));

        if (stored is null)
            throw new EBayesException("--shard needs --out FOLDER, where the shards meet.");
        stored.FinishShard(new Shard(number, count), threads);
        invocation.Terminal.Note($"shard {number}/{count} is done. When all are, 'ebayes merge {stored.Folder.Root}' gives the result.");
        return ExitCode.Done;
    }

    private static Shard ReadShard(string text)
    {
        if (text.Split('/') is not [var number, var of])
            throw new EBayesException($"'{text}' must be written I/N, as in 2/3 for the second of three shards.");
        long count = Phrase.Whole(of, 1, StudyOptions.MostShards);
        return new Shard((int)Phrase.Whole(number, 1, count), (int)count);
    }

    /// <summary>Checks the report's place, which may be in the folder that --out has just made, and only then does the work.</summary>
    private ExitCode Show(Invocation invocation, Func<StudyResult> work)
    {
        ReportFile? file = ReportFile.Read(invocation, report, options.Path(invocation));
        return ResultPrinter.Print(work(), invocation, file);
    }

    private StoredStudy? OpenStored(Invocation invocation, int shards)
    {
        if (options.NamesFolder(invocation))
            return new(options.OpenFolder(invocation), invocation.Terminal);
        if (invocation.Word(options.Out) is not { } folder)
            return null;
        (Study study, Manifest manifest) = options.Prepare(invocation, shards);
        return new(ResultFolder.Claim(folder.Text, manifest), invocation.Terminal, study);
    }

    private StudyResult Simulate(Invocation invocation, int? threads)
    {
        Study study = options.ReadSource(invocation).Load(invocation.Terminal);
        long replications = options.ReadReplications(invocation, study.File);
        Runner runner = study.CreateRunner(replications, Shard.Whole);
        Foreground.Run(runner, threads, invocation.Terminal);
        return ResultWriter.Simulated(study, replications, runner);
    }

    private StudyResult Integrate(Invocation invocation, int? threads)
    {
        if ((invocation.Word(options.Out) ?? invocation.Word(shard)) is { } flag)
            throw flag.Error("--exact draws no samples, so it has nothing to keep or share. Leave out one of the two.");
        StudySource source = options.NamesFolder(invocation)
            ? options.OpenFolder(invocation).Manifest.Source
            : options.ReadSource(invocation);
        return ResultWriter.Exact(source.Load(invocation.Terminal), threads);
    }
}
