namespace EBayes.Cli.Slurm;

/// <summary>One call of sbatch: its options, and the one command that the job runs.</summary>
internal sealed record Job(IReadOnlyList<string> Options, string Command)
{
    public string Script => $"#!/bin/sh\nexec {Command}\n";
}
