using EBayes.Data;
using EBayes.Files.Reading.Sources;
using EBayes.Plans;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Reading.Schemes;

/// <summary>Rows that are successive records. Rows that differ in a column which the model reads belong to different sequences.</summary>
/// <remarks>An upper record is the first failure of k units that entered at the one before. A lower one has a cutoff there.</remarks>
internal sealed class RecordSequences(RecordKind kind, Remarks remarks) : Scheme(remarks)
{
    private const string Flag = "--records";

    private readonly List<(double Time, int Pattern, int Line)> rows = [];

    public override void Add(Observation observation, int pattern, int line, long rank, LifeData into)
    {
        RequireExact(observation, line, Flag);
        if (observation.Count > 1)
            throw Remarks.Error(line, $"the count is {observation.Count}, but a record is set only once.");
        rows.Add((observation.Lower, pattern, line));
    }

    public override void Finish(LifeData data)
    {
        RefuseAlterations(data.Table, Flag);
        UnitTable table = data.Table ?? new(rows.Count, []) { Place = row => $"{Remarks.File}, {Remarks.Line(rows[row].Line)}" };
        int[] patterns = [.. rows.Select((row, i) => data.Table is null ? i : row.Pattern)];
        string Setting(int i) =>
            string.Join(',', table.Variables.Select(each => Figure.Exact(each.Codes?[patterns[i]] ?? each.Numbers![patterns[i]])));
        int[][] sequences = [.. Enumerable.Range(0, rows.Count).OrderBy(i => rows[i].Line).GroupBy(Setting).Select(each => each.ToArray())];

        double[] before = [.. Enumerable.Repeat(kind.IsUpper ? double.NegativeInfinity : double.PositiveInfinity, table.Rows)];
        foreach (int[] sequence in sequences)
        {
            foreach ((int earlier, int later) in sequence.Zip(sequence.Skip(1)))
            {
                RequireOrder(rows[earlier], rows[later]);
                before[patterns[later]] = rows[earlier].Time;
            }
        }

        foreach ((int i, (double time, _, _)) in rows.Index())
        {
            data.Add(Observation.FailedAt(time), patterns[i]);
            data.Add(kind.IsUpper ? Observation.RunningAt(time, kind.K - 1) : Observation.FailedBefore(time, kind.K - 1), patterns[i]);
        }

        data.Table = kind.IsUpper ? table with { Entries = before } : table with { Cutoffs = before };
        data.Plan = new ArmedPlan(Flag, Array.ConvertAll(sequences, each => CountedPlan.WithReplacement(each.Length, kind.K, kind.Side)))
        {
            Rows = Array.ConvertAll(sequences, sequence => patterns[sequence[0]]),
        };
        string many = sequences.Length == 1 ? "successive" : $"{Figure.Count(sequences.Length)} sequences of";
        Remarks.Echo.Add($"{Flag}: the times are {many} {kind}. Each is fitted as {kind.Next} than the record before.");
    }

    private void RequireOrder((double Time, int, int Line) earlier, (double Time, int, int Line) later)
    {
        if (kind.IsUpper ? later.Time > earlier.Time : later.Time < earlier.Time)
            return;
        throw Remarks.Error(later.Line, $"{Figure.Exact(later.Time)} is not {(kind.IsUpper ? "above" : "below")} the record before it, "
            + $"{Figure.Exact(earlier.Time)}, so these are not {kind}. List only the records, in the order in which they were set.");
    }
}
