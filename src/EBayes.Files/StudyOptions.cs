namespace EBayes.Files;

/// <summary>How to run a study. Only the number of replications changes what is measured.</summary>
public sealed record StudyOptions
{
    /// <summary>Replaces the study's number of replications.</summary>
    public long? Replications { get; init; }

    /// <summary>How many threads work; one on each core if null. No result depends on it.</summary>
    public int? Threads { get; init; }

    /// <summary>A folder that keeps checkpoints and the result, so that the same call resumes the study.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether to take no shortcut: every sample is drawn in full, and analysed as real data are.</summary>
    public bool IsPlain { get; init; }
}
