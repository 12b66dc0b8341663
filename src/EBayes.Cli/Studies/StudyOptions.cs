using System.CommandLine;
using EBayes.Cli.Commands;
using EBayes.Cli.Studies.Files;
using EBayes.Cli.Studies.Folders;
using EBayes.Cli.Words;
using EBayes.Running;

namespace EBayes.Cli.Studies;

/// <summary>The arguments that <c>simulate</c> and <c>submit</c> share: which study, how long, and in which folder.</summary>
internal sealed class StudyOptions
{
    /// <summary>Far more than a cluster's largest job array usually is.</summary>
    public const int MostShards = 100_000;

    private readonly Argument<string> study = new("STUDY.toml")
    {
        Description = $"A study file, or a result folder to carry on. A study's keys are {StudyFile.KeyList}.",
    };

    public StudyOptions(Command command)
    {
        command.Add(study);
        command.Add(Replications);
        command.Add(Threads);
        command.Add(Out);
    }

    public Option<string> Replications { get; } = Flag.Single("--replications", "N", "Replaces the study's number of replications.");

    public Option<string> Threads { get; } =
        Flag.Single("--threads", "N", "How many threads work; all cores unless given. No result depends on it.");

    public Option<string> Out { get; } =
        Flag.Single("--out", "FOLDER", "Keeps checkpoints and the result there; the same command resumes.");

    public string Path(Invocation invocation) => invocation.Arguments.GetRequiredValue(study);

    /// <summary>Whether the study is a result folder's, and not a file's.</summary>
    public bool NamesFolder(Invocation invocation) => Directory.Exists(Path(invocation));

    public int? ReadThreads(Invocation invocation) =>
        (int?)invocation.Word(Threads)?.Read(text => Phrase.Whole(text, 1, Runner.MostThreads));

    public StudySource ReadSource(Invocation invocation) => StudySource.Read(Path(invocation), invocation.ModelFiles, invocation.Terminal);

    public long ReadReplications(Invocation invocation, StudyFile file) =>
        invocation.Word(Replications)?.Read(text => Phrase.Whole(text, 1, Runner.MostReplications)) ?? Study.Replications(file);

    /// <summary>The folder that the study argument names.</summary>
    public ResultFolder OpenFolder(Invocation invocation)
    {
        var folder = ResultFolder.Open(Path(invocation));
        return invocation.Word(Replications) is null && invocation.Word(Out) is null && invocation.ModelFiles.Count == 0
            ? folder
            : throw new EBayesException($"{folder.Root} holds its whole study, so --replications, --out and --model do not go with it.");
    }

    /// <summary>Checks the study file, for so many shards, before any folder is touched.</summary>
    public (Study Study, Manifest Manifest) Prepare(Invocation invocation, int shards)
    {
        StudySource source = ReadSource(invocation);
        Study loaded = source.Load(invocation.Terminal);
        loaded.RequireShardable(shards);
        return (loaded, new Manifest(source, ReadReplications(invocation, source.File), shards, Provenance.Of(loaded)));
    }
}
