namespace EBayes.Cli.Reproducing;

/// <summary>A published table, with our figures and a verdict beside each cell.</summary>
internal sealed record JudgedTable(Paper Paper, string Title, IReadOnlyList<JudgedCell> Cells, IReadOnlyList<string> Notes);

/// <param name="Published">The figure as printed.</param>
/// <param name="Ours">Our figure by the paper's own method.</param>
/// <param name="Corrected">Our figure by the right method, where the paper's is wrong.</param>
/// <param name="Verdict">How the first two compare.</param>
/// <param name="Reason">Why the cell cannot be rerun, or why we have no figure.</param>
internal sealed record JudgedCell(PublishedCell Published, Measure? Ours, Measure? Corrected, Verdict Verdict, string? Reason);
