using EBayes.Studies.Measuring;
using static System.FormattableString;

namespace EBayes;

/// <summary>How one estimator did in a study. A measure is null if it was not asked for or does not exist.</summary>
public sealed class Performance
{
    private readonly StudyRow row;

    internal Performance(StudyRow row) => this.row = row;

    /// <summary>The true value of what was estimated.</summary>
    public double? Truth => row.Truth;

    /// <summary>The mean of the estimates.</summary>
    public double? Mean => row.Mean;

    /// <summary>The mean error.</summary>
    public Measure? Bias => row.Bias;

    /// <summary>The mean squared error.</summary>
    public Measure? Mse => row.Mse;

    /// <summary>The share of intervals that held the truth.</summary>
    public Measure? Coverage => row.Coverage;

    /// <summary>The mean width of the intervals.</summary>
    public Measure? Width => row.Width;

    /// <summary>The number of replications that gave an estimate.</summary>
    public long Used => row.Used;

    /// <summary>The number of replications that gave none. No measure includes them.</summary>
    public long Failed => row.Failed;

    /// <summary>The number of replications used whose estimate came with a warning. <see cref="Warning"/> quotes the first.</summary>
    public long Warned => row.Warned;

    /// <summary>Why the bias or the mean squared error is missing.</summary>
    public string? Reason => row.Undefined;

    /// <summary>What to know before trusting the measures, if anything.</summary>
    public string? Warning => row.Warning;

    /// <summary>The measures that exist, each with its Monte Carlo error, in any culture.</summary>
    public override string ToString()
    {
        string?[] parts =
        [
            Part("bias", Bias), Part("MSE", Mse), Part("coverage", Coverage), Part("width", Width),
            Failed > 0 ? Invariant($"{Failed} failed") : null,
            Reason is null ? null : $"undefined ({Reason})",
        ];
        return string.Join(", ", parts.OfType<string>()) + (Warning is null ? "" : $" (warning: {Warning})");

        static string? Part(string name, Measure? measure) => measure is null ? null : $"{name} {measure}";
    }
}
