using System.Diagnostics;
using EBayes.Cli.Output;

namespace EBayes.Cli.Studies.Slurm;

/// <summary>Slurm's own command for submitting a job.</summary>
internal sealed class Sbatch(string path, Terminal terminal)
{
    public static Sbatch Locate(Terminal terminal) => new(
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, "sbatch")).FirstOrDefault(File.Exists)
            ?? throw new EBayesException("sbatch is not on the PATH. Run submit on a Slurm login node, or see the script with --dry-run."),
        terminal);

    /// <summary>Submits a job, with no shell in between, and gives its id.</summary>
    public string Submit(Job job)
    {
        var start = new ProcessStartInfo(path, job.Options)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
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

        // The last line is the id, followed on a federation by a semicolon and the cluster's name.
        string id = output.Split('\n')[^1].Split(';')[0];
        if (process.ExitCode != 0 || id.Length == 0 || !id.All(char.IsAsciiDigit))
            throw new EBayesException($"sbatch did not queue the job: {$"{said}\n{output}".Trim()}");
        if (said.Length > 0)
            terminal.Warn(said);
        return id;
    }
}
