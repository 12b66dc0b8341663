namespace EBayes.Requests;

/// <summary>A quantity to estimate.</summary>
/// <param name="Word">The word as typed.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Parameter">The parameter's index, for <see cref="TargetKind.Parameter"/>.</param>
/// <param name="At">The time of a reliability or hazard, or the probability of a quantile.</param>
internal sealed record Target(string Word, TargetKind Kind, int Parameter = -1, double At = double.NaN);

internal enum TargetKind
{
    Parameter,
    Reliability,
    Hazard,
    Quantile,
    Mean,
}
