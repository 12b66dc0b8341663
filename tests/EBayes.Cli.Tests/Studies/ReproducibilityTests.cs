using System.Diagnostics;
using EBayes.Cli.Output;
using static EBayes.Cli.Tests.Studies.Examples;

namespace EBayes.Cli.Tests.Studies;

public sealed class ReproducibilityTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<string> Kinds => [nameof(ClosedForm), nameof(Chain), nameof(Arms)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Any_number_of_threads_or_shards_gives_the_same_bytes(string kind)
    {
        string study = Named(kind);
        string expected = study.Json("--threads", "1");
        Assert.Equal(expected, study.Json("--threads", "2"));
        Assert.Equal(expected, study.Json("--threads", "7"));

        // The second shard is requeued.
        string folder = scratch.PathOf("results");
        foreach (string shard in (string[])["2/3", "3/3", "2/3", "1/3"])
            Assert.Empty(study.Json("--out", folder, "--shard", shard));
        Assert.Equal(expected, Run.Tool("merge", folder, "--format", "json").Done());
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_run_that_is_killed_resumes_to_the_same_bytes(string kind)
    {
        string study = scratch.Write("study.toml", Named(kind));

        // How long a run must be to be caught half done depends on the machine.
        for (long replications = kind == nameof(ClosedForm) ? 500_001 : 1001; ; replications *= 2)
        {
            string folder = scratch.PathOf($"results-{replications}");
            string[] plain = ["simulate", study, "--format", "json", "--replications", $"{replications}"];
            if (!KillPartWay([.. plain, "--threads", "2", "--out", folder], folder))
                continue;

            Assert.Contains("unfinished", Run.Tool("merge", folder).Refusal());
            Run resumed = Run.Tool([.. plain, "--out", folder]);
            Assert.Contains("resuming", resumed.Error);
            Assert.Equal(Run.Tool(plain).Done(), resumed.Done());
            return;
        }
    }

    private static string Named(string kind) => kind == nameof(Chain) ? Chain : kind == nameof(Arms) ? Arms : ClosedForm;

    /// <summary>Starts the tool and kills it once a checkpoint holds some work; false if it finished first.</summary>
    private static bool KillPartWay(string[] args, string folder)
    {
        string checkpoint = Path.Combine(folder, "checkpoint-1-of-1.json");
        using Process process = Process.Start(new ProcessStartInfo(Shell.ThisTool[0], [.. Shell.ThisTool[1..], .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        process.BeginOutputReadLine();
        while (!process.WaitForExit(10))
        {
            if (HoldsWork(checkpoint))
                process.Kill();
        }

        Assert.True(Directory.Exists(folder) && process.ExitCode is not (1 or 2), process.StandardError.ReadToEnd());
        return !File.Exists(Path.Combine(folder, "shard-1-of-1.json"));
    }

    private static bool HoldsWork(string checkpoint)
    {
        try
        {
            using var reader =
                new StreamReader(File.Open(checkpoint, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            return reader.ReadToEnd().Contains("values");
        }
        catch (IOException)
        {
            return false;
        }
    }
}
