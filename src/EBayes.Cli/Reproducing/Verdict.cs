namespace EBayes.Cli.Reproducing;

/// <summary>How a published figure stands beside ours.</summary>
internal sealed record Verdict(string Word)
{
    public static Verdict Agrees { get; } = new("agrees");

    public static Verdict Close { get; } = new("close");

    public static Verdict Differs { get; } = new("differs");

    public static Verdict NotReproducible { get; } = new("not reproducible");

    public static IReadOnlyList<Verdict> All { get; } = [Agrees, Close, Differs, NotReproducible];

    /// <summary>It agrees within three combined standard errors plus half its last digit, and is close within 10% of ours.</summary>
    public static Verdict On(PublishedCell published, Finding ours)
    {
        if (ours.Measure is not (double value, double error))
            return Differs;
        double distance = Math.Abs(published.Value - value);
        double combined = double.Hypot(error, ours.PaperError);
        return distance <= 3 * (double.IsNaN(combined) ? 0 : combined) + published.Rounding ? Agrees
            : distance <= 0.1 * Math.Abs(value) ? Close
            : Differs;
    }
}
