namespace EBayes;

/// <summary>The data or the request is wrong. An estimate that does not exist is no error: see <see cref="Estimate.Reason"/>.</summary>
/// <param name="message">What is wrong, where, and what to do.</param>
public sealed class EBayesException(string message) : ArgumentException(message);
