using System.ComponentModel;
using System.Diagnostics;
using EBayes.Cli.Commands;
using EBayes.Cli.Output;

namespace EBayes.Cli.Slurm;

/// <summary>Slurm's own command for submitting a job.</summary>
internal sealed class Sbatch(string path, Terminal terminal)
{
    public static Sbatch Locate(Terminal terminal) => new(
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, "sbatch")).FirstOrDefault(File.Exists)
            ?? throw new EBayesException("sbatch is not on the PATH. Run submit on a Slurm login node, or see the script with --dry-run."),
        terminal);

    /// <summary>Submits a job, with no shell in between, and says where it is queued.</summary>
    public QueuedJob Submit(Job job)
    {
        var start = new ProcessStartInfo(path, job.Options)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Start(start);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(job.Script);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its options without reading the script, and what it said follows.
        }

        string output = process.StandardOutput.ReadToEnd().Trim();
        process.WaitForExit();
        string said = errors.Result.Trim();
        if (process.ExitCode != 0 || QueuedJob.Parse(output) is not { } queued)
            throw new EBayesException($"sbatch did not queue the job: {$"{said}\n{output}".Trim()}");
        if (said.Length > 0)
            terminal.Warn(said);
        return queued;
    }

    private Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new EBayesException($"cannot run {path}: {new Win32Exception(exception.NativeErrorCode).Message}.");
        }
    }
}
