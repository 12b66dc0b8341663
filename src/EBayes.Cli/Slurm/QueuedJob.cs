namespace EBayes.Cli.Slurm;

/// <summary>A job that Slurm has taken. Its id means something only on its cluster, which Slurm names where there are several.</summary>
internal sealed record QueuedJob(string Id, string? Cluster)
{
    /// <summary>Reads the last line of <c>sbatch --parsable</c>, which is ID or ID;CLUSTER; null if it is neither.</summary>
    public static QueuedJob? Parse(string output) => output.Split('\n')[^1].Split(';', 2, StringSplitOptions.TrimEntries) switch
    {
        [var id, ..] when id.Length == 0 || !id.All(char.IsAsciiDigit) => null,
        [var id, [_, ..] cluster] => new(id, cluster),
        var parts => new(parts[0], null),
    };

    public override string ToString() => Cluster is null ? Id : $"{Id} on cluster {Cluster}";
}
