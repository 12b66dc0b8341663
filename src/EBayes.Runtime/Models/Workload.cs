namespace EBayes.Models;

/// <summary>How many samples a request will meet, which decides what is worth its cost.</summary>
internal enum Workload
{
    /// <summary>One after another, as in an app. Each gets every check, in vector code.</summary>
    Several,

    /// <summary>A single one. It gets every check, and a small one is done sooner than vector code could be compiled.</summary>
    Single,

    /// <summary>The replications of a study or a bootstrap. With up to two unknowns, a search stops at the first maximum.</summary>
    Replications,
}
