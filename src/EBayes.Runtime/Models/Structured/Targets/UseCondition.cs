using EBayes.Data;

namespace EBayes.Structured;

/// <summary>The covariates of a unit about which something is asked. Two are equal if they are written alike.</summary>
/// <param name="Text">How it was written; null for a model without covariates.</param>
/// <param name="Table">One row, with the columns and levels of the model's table.</param>
internal sealed record UseCondition(string? Text, UnitTable Table)
{
    public bool Equals(UseCondition? other) => other is not null && Text == other.Text;

    public override int GetHashCode() => Text?.GetHashCode(StringComparison.Ordinal) ?? 0;
}
