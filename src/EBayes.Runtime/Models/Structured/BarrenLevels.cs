using EBayes.Data;
using EBayes.Models;

namespace EBayes.Structured;

/// <summary>Finds a level in which no unit failed, the usual reason why a coefficient runs to infinity.</summary>
internal static class BarrenLevels
{
    /// <summary>The first such level of a group, a cause or a term's factors, as <c>COLUMN=LEVEL</c>; or null.</summary>
    public static string? Find(Structure structure, ScreenedData sample)
    {
        WeightedTimes exact = sample.Failures, early = sample.LeftCensored, running = sample.RightCensored;
        int[] failed =
        [
            .. Enumerable.Range(0, exact.Count).Select(exact.PatternAt),
            .. Enumerable.Range(0, early.Count).Select(early.PatternAt),
            .. Enumerable.Range(0, sample.Intervals.Length).Select(sample.PatternOfInterval),
        ];
        int[] missingCauses = [.. Enumerable.Range(0, structure.CauseNames.Length).Except(failed.Select(structure.CauseOf))];
        if (missingCauses.Length > 0)
            return structure.Setting(structure.Cause, missingCauses[0]);

        IEnumerable<int[]> terms = structure.Terms
            .Select(term => term.Regressors.Where(each => each.Places is not null).Select(each => each.Variable).ToArray());
        foreach (int[] factors in structure.Group < 0 ? terms : terms.Prepend([]).Select(int[] (each) => [structure.Group, .. each]))
        {
            int Code(int pattern, int variable) => structure.Table.Variables[variable].Codes![structure.RowOf(pattern)];
            long Cell(int pattern) =>
                factors.Aggregate(0L, (cell, i) => cell * structure.Table.Variables[i].Levels.Length + Code(pattern, i));
            HashSet<long> seen = [.. failed.Select(Cell)];
            for (int i = 0; i < running.Count && factors.Length > 0; i++)
            {
                if (!seen.Contains(Cell(running.PatternAt(i))))
                    return string.Join(',', factors.Select(variable => structure.Setting(variable, Code(running.PatternAt(i), variable))));
            }
        }

        // So is a column of two numbers, such as 0 and 1, if all failures have the same one.
        foreach (int variable in structure.Terms.SelectMany(term => term.Regressors).Where(each => each.Places is null)
            .Select(each => each.Variable).Distinct())
        {
            Variable column = structure.Table.Variables[variable];
            double Value(int pattern) => column.Numbers![structure.RowOf(pattern)];
            if (failed.Select(Value).Distinct().Take(2).ToArray() is [var only]
                && Enumerable.Range(0, running.Count).Select(running.PatternAt).Select(Value).Except([only]).ToArray() is [var other])
                return FormattableString.Invariant($"{column.Name}={other}");
        }

        return null;
    }
}
