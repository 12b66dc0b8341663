using System.Text;
using EBayes.Files.Hosting;
using EBayes.Files.Storage;
using EBayes.Files.Studies.Folders;
using EBayes.Files.Studies.Results;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Running;

namespace EBayes.Files;

/// <summary>A study file, or the study in a result folder. Its words are checked, and its models compiled, when it is run.</summary>
public sealed class SimulationStudy
{
    private readonly StudySource source;
    private readonly Catalogue catalogue;
    private readonly ResultFolder? folder;

    private SimulationStudy(StudySource source, Catalogue? catalogue, ResultFolder? folder = null) =>
        (this.source, this.catalogue, this.folder) = (source, catalogue ?? Catalogue.BuiltIn, folder);

    /// <summary>Reads a study file, with the model files that it names.</summary>
    /// <param name="path">The file.</param>
    /// <param name="catalogue">The other declarations that it may name; the built-in ones if null.</param>
    /// <exception cref="EBayesException">It cannot be read, or is no study file.</exception>
    public static SimulationStudy Read(string path, Catalogue? catalogue = null) => ProgramHost.Run(() =>
    {
        using Stream stream = InputFile.Open(path);
        return new SimulationStudy(StudySource.Read(stream, path, Path.GetDirectoryName(path), []), catalogue);
    });

    /// <summary>Reads the text of a study file. Any model files are named relative to the current folder.</summary>
    /// <exception cref="EBayesException">It is no study file.</exception>
    public static SimulationStudy Parse(string text, Catalogue? catalogue = null) => ProgramHost.Run(() =>
        new SimulationStudy(StudySource.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "the study", null, []), catalogue));

    /// <summary>Opens a result folder, finished or not. It fixes every option but the threads.</summary>
    /// <exception cref="EBayesException">It is no result folder.</exception>
    public static SimulationStudy Open(string folder, Catalogue? catalogue = null) => ProgramHost.Run(() =>
    {
        var opened = ResultFolder.Open(folder);
        return new SimulationStudy(opened.Manifest.Source, catalogue, opened);
    });

    /// <summary>Runs the study, or in a folder whatever is left of it, and merges any shards.</summary>
    /// <exception cref="EBayesException">The study is wrong, or the folder holds another.</exception>
    /// <exception cref="OperationCanceledException">It was stopped. A folder then holds the work so far.</exception>
    public StudyResult Run(StudyOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
        ProgramHost.Run(() =>
        {
            options ??= new();
            var host = new ProgramHost(progress, cancellation);
            StudyResult result = Stored(options, shards: 1, host)?.Finish(options.Threads)
                ?? ResultWriter.Simulate(Load(options.IsPlain, host), Replications(options), options.Threads, host);
            return result.With(host.Warnings);
        });

    /// <summary>Runs one of several parts into a folder, which may be shared by many machines. <see cref="Run"/> merges them.</summary>
    /// <param name="shard">The part's number, from 1.</param>
    /// <param name="shards">The number of parts.</param>
    /// <param name="options">The options, with a folder unless the study was opened from one.</param>
    /// <param name="progress">Is told the share of this part that is done.</param>
    /// <param name="cancellation">Stops the work, which the folder keeps.</param>
    /// <returns>Any warnings.</returns>
    /// <exception cref="EBayesException">The study is wrong, or the folder holds another.</exception>
    public IReadOnlyList<string> RunShard(
        int shard,
        int shards,
        StudyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default) =>
        ProgramHost.Run(() =>
        {
            if (shard < 1 || shard > shards || shards > Manifest.MostShards)
                throw new EBayesException($"there is no shard {shard} of {shards}. Shards count from 1 to at most {Manifest.MostShards}.");

            var host = new ProgramHost(progress, cancellation);
            StoredStudy stored = Stored(options ?? new(), shards, host)
                ?? throw new EBayesException("a shard needs StudyOptions.Folder, where the shards meet.");
            stored.FinishShard(new Shard(shard, shards), options?.Threads);
            return host.Warnings;
        });

    /// <summary>Integrates over the sufficient statistic, with no Monte Carlo error.</summary>
    /// <exception cref="EBayesException">The statistic's distribution is not known, or an estimate is itself random.</exception>
    public StudyResult ExactRisk(CancellationToken cancellation = default) => ProgramHost.Run(() =>
    {
        var host = new ProgramHost();
        return ResultWriter.Exact(Load(isPlain: false, host), threads: null, cancellation).With(host.Warnings);
    });

    internal Study Load(bool? isPlain, IHost host) => (source with { IsPlain = isPlain ?? source.IsPlain }).Load(catalogue, host);

    private long Replications(StudyOptions options) => options.Replications ?? Study.Replications(source.File);

    private StoredStudy? Stored(StudyOptions options, int shards, IHost host)
    {
        if (folder is not null)
        {
            return options with { Threads = null } == new StudyOptions()
                ? new(folder, host, () => Load(null, host))
                : throw new EBayesException($"{folder.Root} holds its whole study, so of the options only Threads goes with it.");
        }

        if (options.Folder is null)
            return null;

        Study study = Load(options.IsPlain, host);
        Manifest manifest = Manifest.Of(source with { IsPlain = options.IsPlain }, study, Replications(options), shards);
        return new(ResultFolder.Claim(options.Folder, manifest), host, () => study);
    }
}
