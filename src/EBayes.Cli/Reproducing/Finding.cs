namespace EBayes.Cli.Reproducing;

/// <summary>One figure from a run of ours.</summary>
/// <param name="Words">Everything that describes it. It answers a published cell whose words are all among these.</param>
/// <param name="Measure">The figure with its error; null if it does not exist.</param>
/// <param name="PaperError">The standard error that the paper's figure would have, at the paper's own effort.</param>
/// <param name="Undefined">Why the figure does not exist.</param>
internal sealed record Finding(string?[] Words, Measure? Measure, double PaperError, string? Undefined)
{
    public bool Answers(PublishedCell cell) => cell.Words.All(Words.Contains);
}
