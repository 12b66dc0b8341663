using System.Runtime.InteropServices;
using EBayes.Data;

namespace EBayes.Sampling;

/// <summary>The inspection schedules that a sample's intervals imply: the fewest in none of which two intervals overlap.</summary>
internal sealed class Inspections
{
    private readonly List<Cell> cells = [];
    private readonly PriorityQueue<int, double> ends = new();

    /// <summary>For each cell, the units seen in it or in an earlier one.</summary>
    private readonly List<double> cumulativeUnits = [];

    private double watchedUnits;

    public void Load(LifeData sample)
    {
        watchedUnits = sample.Failures.Units;
        cells.Clear();
        foreach (Observation interval in sample.Intervals)
            cells.Add(new(0, interval.Lower, interval.Upper, interval.Count));
        Span<Cell> sorted = CollectionsMarshal.AsSpan(cells);
        sorted.Sort();

        ends.Clear();
        for (int i = 0, schedule = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i].Lower != sorted[i - 1].Lower || sorted[i].Upper != sorted[i - 1].Upper)
            {
                schedule = ends.TryPeek(out _, out double end) && end <= sorted[i].Lower ? ends.Dequeue() : ends.Count;
                ends.Enqueue(schedule, sorted[i].Upper);
            }

            sorted[i] = sorted[i] with { Schedule = schedule };
        }

        sorted.Sort();
        cumulativeUnits.Clear();
        double units = 0;
        foreach (Cell cell in sorted)
            cumulativeUnits.Add(units += cell.Units);
    }

    /// <summary>What is seen of a failure: its time, or its place in a schedule, with the chances that these had in the sample.</summary>
    public (double Lower, double Upper) Observe(double time, double uniform)
    {
        double unit = cells.Count == 0 ? -1 : uniform * (watchedUnits + cumulativeUnits[^1]) - watchedUnits;
        if (unit < 0)
            return (time, time);
        int drawn = cumulativeUnits.BinarySearch(unit);
        int schedule = cells[Math.Min(drawn < 0 ? ~drawn : drawn, cells.Count - 1)].Schedule;

        // No cell ends at −∞, so the search gives the first that starts at or after the time.
        int next = ~CollectionsMarshal.AsSpan(cells).BinarySearch(new Cell(schedule, time, double.NegativeInfinity, 0));
        double upper = next < cells.Count && cells[next].Schedule == schedule ? cells[next].Lower : double.PositiveInfinity;
        if (next == 0 || cells[next - 1].Schedule != schedule)
            return (double.NegativeInfinity, upper);
        Cell before = cells[next - 1];
        return time <= before.Upper ? (before.Lower, before.Upper) : (before.Upper, upper);
    }

    private readonly record struct Cell(int Schedule, double Lower, double Upper, double Units) : IComparable<Cell>
    {
        public int CompareTo(Cell other) => Schedule != other.Schedule ? Schedule.CompareTo(other.Schedule)
            : Lower != other.Lower ? Lower.CompareTo(other.Lower) : Upper.CompareTo(other.Upper);
    }
}
