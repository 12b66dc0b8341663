using EBayes.Data;
using EBayes.Models;
using static System.FormattableString;

namespace EBayes.Structured;

/// <summary>The most that a row's count can be, where a column gives that.</summary>
internal static class CountLimit
{
    /// <exception cref="EBayesException">A count is beyond its row's limit.</exception>
    public static void Check(Structure structure, LifeData data)
    {
        if (structure.Distribution.Support is not { IsCount: true, Below: >= 0 and var bound } || structure.Sources[bound].Covariate < 0)
            return;
        Variable limits = structure.Table.Variables[structure.Sources[bound].Covariate];
        foreach (((double lower, double upper, _), int pattern) in data.Rows)
        {
            int row = structure.RowOf(pattern);
            if ((lower == upper ? lower : lower + 1) > limits.Numbers![row])
            {
                throw new EBayesException(Invariant($"{structure.Table.Place(row)}: the count is {(lower == upper ? "" : "above ")}")
                    + Invariant($"{lower}, but {limits.Name} is only {limits.Numbers[row]}."));
            }
        }
    }
}
