namespace EBayes.Requests;

/// <summary>What one estimator gave on one sample. A figure that was not asked for, or does not exist, is NaN.</summary>
/// <remarks>Its texts are constants or made once, since a study must not allocate them for each replication.</remarks>
internal struct Outcome()
{
    public double Value = double.NaN;

    /// <summary>Why there is no value. An interval may exist all the same.</summary>
    public string? Undefined;

    /// <summary>The standard error, or the posterior standard deviation.</summary>
    public double StandardError = double.NaN;

    public double Lower = double.NaN;

    public double Upper = double.NaN;

    /// <summary>The posterior risk; for E-Bayes, the E-posterior risk.</summary>
    public double PosteriorRisk = double.NaN;

    /// <summary>E[(θ − d)²]; for E-Bayes, the E-MSE.</summary>
    public double PosteriorMse = double.NaN;

    /// <summary>The error of a value that comes from a chain.</summary>
    public double MonteCarloError = double.NaN;

    public Computation Computation;

    public string? Warning;

    public static Outcome None(string reason) => new() { Undefined = reason };
}

/// <summary>How a value was found.</summary>
internal enum Computation
{
    None,
    ClosedForm,
    Newton,
    Quadrature,
    NumericalMinimum,
    Approximation,
    Chain,
}
