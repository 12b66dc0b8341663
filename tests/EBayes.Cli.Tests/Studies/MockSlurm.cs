namespace EBayes.Cli.Tests.Studies;

/// <summary>An sbatch that notes its arguments, refuses an array of over 4 jobs, and runs any other job at once.</summary>
internal sealed class MockSlurm
{
    private const string Script = """
        #!/bin/sh
        here=$(dirname "$0")
        echo "$*" >>"$here/calls"
        jobs=1
        for option; do
          case $option in
            --array=1-*) jobs=${option#--array=1-}; jobs=${jobs%\%*} ;;
            --clusters=*) cluster=";${option##*[=,]}" ;;
          esac
        done
        [ "$jobs" -le 4 ] || { echo "sbatch: error: Invalid job array specification" >&2; exit 1; }
        cat >"$here/job"
        while [ "$jobs" -gt 0 ]; do
          SLURM_ARRAY_TASK_ID=$jobs sh "$here/job" 2>>"$here/log"
          jobs=$((jobs - 1))
        done
        echo "41$cluster"

        """;

    private readonly string bin;

    public MockSlurm(ScratchFolder scratch)
    {
        bin = Directory.CreateDirectory(scratch.PathOf("bin")).FullName;
        string path = scratch.Write("bin/sbatch", Script);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    /// <summary>The arguments of each call so far.</summary>
    public string[] Calls => File.ReadAllLines(Path.Combine(bin, "calls"));

    public Run Submit(params string[] args) => Execute(ToolProcess.Tool(["submit", .. args]));

    public Run Execute(params string[] words)
    {
        using var process = new ToolProcess(words, firstOnPath: bin);
        return process.End();
    }
}
