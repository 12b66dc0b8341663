using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Files.Studies.Folders;
using EBayes.Files.Studies.Settings;
using EBayes.Running;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>The arguments that <c>simulate</c> and <c>submit</c> share: which study, how long, and in which folder.</summary>
internal sealed class StudyArguments
{
    private readonly Argument<string> study = new("STUDY.toml")
    {
        Description = $"A study file, or a result folder to carry on. A study's keys are {StudyFile.KeyList}.",
    };

    public StudyArguments(Command command)
    {
        command.Add(study);
        command.Add(Replications);
        command.Add(Threads);
        command.Add(Out);
        command.Add(Plain);
    }

    public Option<string> Replications { get; } = Flag.Single("--replications", "N", "Replaces the study's number of replications.");

    public Option<string> Threads { get; } =
        Flag.Single("--threads", "N", "How many threads work; all cores unless given. No result depends on it.");

    public Option<string> Out { get; } =
        Flag.Single("--out", "FOLDER", "Keeps checkpoints and the result there; the same command resumes.");

    public Option<bool> Plain { get; } =
        Flag.Switch("--plain", "Takes no shortcut: draws every sample in full, and fits it as real data are. Slow, and meant as a check.");

    public string Path(Invocation invocation) => invocation.Arguments.GetRequiredValue(study);

    /// <summary>Whether the study is a result folder's, and not a file's.</summary>
    public bool NamesFolder(Invocation invocation) => Directory.Exists(Path(invocation));

    public int? ReadThreads(Invocation invocation) =>
        (int?)invocation.Word(Threads)?.Read(text => Phrase.Whole(text, 1, Runner.MostThreads));

    public static StudySource ReadSource(Invocation invocation, string path)
    {
        using Stream input = invocation.Terminal.Open(path);
        return StudySource.Read(input, Terminal.NameOf(path), System.IO.Path.GetDirectoryName(path), invocation.ModelFiles);
    }

    public StudySource ReadSource(Invocation invocation) =>
        ReadSource(invocation, Path(invocation)) with { IsPlain = invocation.Arguments.GetValue(Plain) };

    public long ReadReplications(Invocation invocation, StudyFile file) =>
        invocation.Word(Replications)?.Read(text => Phrase.Whole(text, 1, Runner.MostReplications)) ?? Study.Replications(file);

    /// <summary>The folder that the study argument names.</summary>
    public ResultFolder OpenFolder(Invocation invocation)
    {
        var folder = ResultFolder.Open(Path(invocation));
        return invocation.Word(Replications) is null && invocation.Word(Out) is null && invocation.ModelFiles.Count == 0
            && !invocation.Arguments.GetValue(Plain)
            ? folder
            : throw new EBayesException(
                $"{folder.Root} holds its whole study, so --replications, --out, --plain and --model do not go with it.");
    }

    /// <summary>Checks the study file, for so many shards, before any folder is touched.</summary>
    public (Study Study, Manifest Manifest) Prepare(Invocation invocation, int shards)
    {
        StudySource source = ReadSource(invocation);
        Study loaded = invocation.Load(source);
        return (loaded, Manifest.Of(source, loaded, ReadReplications(invocation, source.File), shards));
    }
}
