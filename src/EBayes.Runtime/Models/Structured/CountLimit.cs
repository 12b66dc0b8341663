using EBayes.Data;
using EBayes.Models;
using static System.FormattableString;

namespace EBayes.Structured;

/// <summary>The limits that columns set on a row's count: it is above its entry, and at most any covariate that bounds it.</summary>
internal static class CountLimit
{
    /// <exception cref="EBayesException">A count is beyond its row's limits.</exception>
    public static void Check(Structure structure, LifeData data)
    {
        if (structure.Distribution.Support is not { IsCount: true, Below: var bound })
            return;
        UnitTable table = structure.Table;
        Variable? limits = bound >= 0 && structure.Sources[bound].Covariate is >= 0 and var column ? table.Variables[column] : null;
        foreach (((double lower, double upper, _), int pattern) in data.Rows)
        {
            int row = structure.RowOf(pattern);
            if (upper <= table.Entries?[row])
                throw new EBayesException(Invariant($"{table.Place(row)}: the count is {upper}, but must be above its entry."));
            if (limits is not null && (lower == upper ? lower : lower + 1) > limits.Numbers![row])
            {
                throw new EBayesException(Invariant($"{table.Place(row)}: the count is {(lower == upper ? "" : "above ")}")
                    + Invariant($"{lower}, but {limits.Name} is only {limits.Numbers[row]}."));
            }
        }
    }
}
