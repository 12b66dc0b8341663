namespace EBayes.Cli.Commands;

/// <summary>How a command ended.</summary>
internal enum ExitCode
{
    Done = 0,

    /// <summary>A fault in the tool itself or in the machine.</summary>
    Fault = 1,

    /// <summary>The input or the request is wrong.</summary>
    BadInput = 2,

    /// <summary>The input is fine, but no requested estimate exists.</summary>
    NoEstimate = 3,

    Interrupted = 130,
}
