using System.CommandLine;
using EBayes.Cli.Commands.Options;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Studies.Folders;
using EBayes.Files.Studies.Results;
using EBayes.Files.Studies.Settings;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary><c>ebayes simulate</c>: runs a study, or one shard of it.</summary>
internal sealed class SimulateCommand : ToolCommand
{
    private readonly StudyArguments options;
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
        long count = Phrase.Whole(of, 1, Manifest.MostShards);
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
            return invocation.Stored(options.OpenFolder(invocation));
        if (invocation.Word(options.Out) is not { } folder)
            return null;
        (Study study, Manifest manifest) = options.Prepare(invocation, shards);
        return invocation.Stored(ResultFolder.Claim(folder.Text, manifest), study);
    }

    private StudyResult Simulate(Invocation invocation, int? threads)
    {
        Study study = invocation.Load(options.ReadSource(invocation));
        return ResultWriter.Simulate(study, options.ReadReplications(invocation, study.File), threads, invocation.Terminal);
    }

    private StudyResult Integrate(Invocation invocation, int? threads)
    {
        if ((invocation.Word(options.Out) ?? invocation.Word(shard)) is { } flag)
            throw flag.Error("--exact draws no samples, so it has nothing to keep or share. Leave out one of the two.");
        if (invocation.Arguments.GetValue(options.Plain))
            throw new EBayesException("--exact is itself a shortcut, so --plain does not go with it. Leave out one of the two.");
        StudySource source = options.NamesFolder(invocation)
            ? options.OpenFolder(invocation).Manifest.Source
            : options.ReadSource(invocation);
        return ResultWriter.Exact(invocation.Load(source with { IsPlain = false }), threads);
    }
}
