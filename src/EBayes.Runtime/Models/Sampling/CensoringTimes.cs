using System.Runtime.InteropServices;
using EBayes.Data;

namespace EBayes.Sampling;

/// <summary>The distribution of the censoring times on one side, by Kaplan and Meier's method with the roles swapped.</summary>
/// <remarks>Times are kept multiplied by the side, 1 for right censoring and −1 for left, so that one method serves both.</remarks>
internal sealed class CensoringTimes(int side)
{
    private readonly List<Mark> marks = [];
    private readonly List<double> times = [];
    private readonly List<double> shares = [];

    /// <summary>The number of distinct times. The last is infinite, for the units that nothing would have censored.</summary>
    public int Count => times.Count;

    public double Time(int index) => side * times[index];

    /// <summary>The share of units whose time has this index or a lower one.</summary>
    public double CumulativeShare(int index) => shares[index];

    public double Draw(double uniform)
    {
        int index = shares.BinarySearch(uniform);
        return Time(index < 0 ? ~index : index);
    }

    /// <summary>The right-censoring time of a unit that is known to have been watched until this time.</summary>
    public double DrawFrom(double time, double uniform)
    {
        int index = times.BinarySearch(time);
        double passed = (index < 0 ? ~index : index) is var first and > 0 ? shares[first - 1] : 0;
        return passed < 1 ? Math.Max(time, Draw(passed + uniform * (1 - passed))) : double.PositiveInfinity;
    }

    public void Load(LifeData sample)
    {
        marks.Clear();
        double atRisk = sample.Units;
        foreach (((double lower, double upper, long units), _) in sample.Rows)
        {
            (double near, double far) = side > 0 ? (lower, upper) : (-upper, -lower);
            marks.Add(new(double.IsFinite(far) ? far : near, !double.IsFinite(far), units));
        }

        CollectionsMarshal.AsSpan(marks).Sort();

        times.Clear();
        shares.Clear();
        double uncensored = 1;
        foreach (Mark mark in marks)
        {
            if (mark.Censored)
            {
                uncensored *= 1 - mark.Units / atRisk;
                Append(mark.Time, 1 - uncensored);
            }

            atRisk -= mark.Units;
        }

        Append(double.PositiveInfinity, 1);
    }

    private void Append(double time, double share)
    {
        if (times.Count > 0 && times[^1] == time)
        {
            shares[^1] = share;
            return;
        }

        times.Add(time);
        shares.Add(share);
    }

    /// <summary>The last that was seen of some units. At equal times the failures come first.</summary>
    private readonly record struct Mark(double Time, bool Censored, double Units) : IComparable<Mark>
    {
        public int CompareTo(Mark other) => Time != other.Time ? Time.CompareTo(other.Time) : Censored.CompareTo(other.Censored);
    }
}
