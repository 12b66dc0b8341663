using EBayes.Compiled;

namespace EBayes.Results;

/// <summary>Where a sample came from. This one is a program's memory, and a file's also knows its lines.</summary>
internal class SampleOrigin
{
    public virtual string Name => "the sample";

    /// <summary>The file, which no report may replace; null if there is none.</summary>
    public string? Path { get; set; }

    public virtual bool IsLogarithmic => false;

    /// <summary>The periods of a warranty chart; null for any other sample.</summary>
    public Periods? Periods { get; init; }

    /// <summary>How it was read, a sentence at a time.</summary>
    public virtual IReadOnlyList<string> Echo => [];

    public virtual IEnumerable<string> Warnings => [];

    /// <summary>The advice that ends a refusal of a failure at time 0.</summary>
    public virtual string ZeroRemedy => Inference.RequestCheck.ZeroRemedy;

    /// <summary>The error that names the place of a time outside the distribution's support; null if it knows of none.</summary>
    public virtual EBayesException? FindOutsideSupport(DistributionModel distribution, double[] known) => null;
}
