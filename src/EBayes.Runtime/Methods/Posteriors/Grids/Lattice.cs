using System.Runtime.InteropServices;
using EBayes.Posteriors.Densities;
using EBayes.Posteriors.Finiteness;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>Lays quadrature nodes over one or two unknowns.</summary>
/// <remarks>
/// With two, each node of the outer line carries an inner line of its own centre and width, so that curved ridges are followed.
/// </remarks>
internal sealed class Lattice(PosteriorDensity density) : ILogIntegrand, FarProbes.IRegion
{
    private readonly Slice slice = new(density);
    private readonly List<Line> inner = [];
    private readonly List<Bump> outerGuesses = [], innerGuesses = [];
    private int innerSeeds;
    private GridLine[] lines = new GridLine[1];
    private Resolution innerResolution;
    private (double Outer, Bump Bump) last, best;
    private double bestLog;
    private int lineCount;

    public Line Outer { get; } = new();

    public int OuterAxis { get; private set; }

    /// <summary>The axis along which the lines run.</summary>
    public int InnerAxis => slice.Axis;

    public ReadOnlySpan<GridLine> Lines => lines.AsSpan(0, lineCount);

    public int Count => lineCount == 0 ? 0 : lines[lineCount - 1].End;

    public bool HasSeveralPeaks
    {
        get
        {
            bool several = Outer.Peaks.Length > 1;
            foreach (GridLine row in Lines)
                several |= row.Line.Peaks.Length > 1;
            return several;
        }
    }

    int ILogIntegrand.BatchSize => 1;

    /// <summary>The peak found on an axis, from which a similar integrand can start.</summary>
    public Bump Peak(int axis) => axis == OuterAxis ? Outer.Bump : best.Bump;

    /// <summary>Whether a point lies among the nodes.</summary>
    public bool Contains(ReadOnlySpan<double> point)
    {
        if (!Spans(Outer, point[OuterAxis]))
            return false;
        int next = Outer.Points.BinarySearch(point[OuterAxis]);
        return point.Length == 1 || Spans(lines[next < 0 ? ~next : next].Line, point[InnerAxis]);

        static bool Spans(Line line, double at) => line.Count > 0 && at >= line.Points[0] && at <= line.Points[^1];
    }

    /// <summary>Lays the nodes. The guesses have a peak's place for each axis, and the seeds as much for each other peak to seek.</summary>
    public void Build(
        in Integrand integrand, int outerAxis, Resolution outer, Resolution across, ReadOnlySpan<Bump> guesses, ReadOnlySpan<Bump> seeds)
    {
        (slice.Integrand, OuterAxis, slice.Axis) = (integrand, outerAxis, guesses.Length - 1 - outerAxis);
        if (guesses.Length == 1)
        {
            Outer.Build(slice, guesses[0], outer, seeds);
            (lines[0], lineCount) = (new(Outer, 0, 0), Math.Sign(Outer.Count));
            return;
        }

        (innerResolution, bestLog) = (across, double.NegativeInfinity);
        last = best = (guesses[outerAxis].Centre, guesses[InnerAxis]);
        outerGuesses.Clear();
        innerGuesses.Clear();
        for (int i = 0; i < seeds.Length; i += guesses.Length)
        {
            // A seed may mark a mode by its inner coordinate alone, so it is also moved to its peak with that held.
            (slice.Point[InnerAxis], slice.Axis) = (seeds[i + InnerAxis].Centre, outerAxis);
            outerGuesses.AddRange(seeds[i + outerAxis], seeds[i + outerAxis].Locate(slice, out _));
            slice.Axis = 1 - outerAxis;
            innerGuesses.Add(seeds[i + InnerAxis]);
        }

        if (!seeds.IsEmpty)
            innerGuesses.Add(guesses[InnerAxis]);
        innerSeeds = innerGuesses.Count;
        Outer.Build(this, guesses[outerAxis], outer, CollectionsMarshal.AsSpan(outerGuesses));
        lineCount = Outer.Count;
        if (lines.Length < lineCount)
            lines = new GridLine[2 * lineCount];
        for (int i = 0; i < lineCount; i++)
            lines[i] = new(inner[Outer.Ticket(i)], i == 0 ? 0 : lines[i - 1].End, Outer.Points[i]);
    }

    /// <summary>Writes ln of each node's share of the integral.</summary>
    public void WriteLogWeights(Span<double> logWeights)
    {
        for (int i = 0; i < lineCount; i++)
        {
            Line line = lines[i].Line;
            double shift = (line == Outer ? 0 : Outer.LogTerms[i] - Outer.LogIntegral) - line.LogIntegral;
            for (int k = 0; k < line.Count; k++)
                logWeights[lines[i].Start + k] = line.LogTerms[k] + shift;
        }
    }

    void ILogIntegrand.Evaluate(ReadOnlySpan<double> points, Span<double> logs, int ticket)
    {
        for (int i = 0; i < points.Length; i++)
        {
            while (inner.Count <= ticket + i)
                inner.Add(new());
            Line line = inner[ticket + i];
            double at = slice.Point[OuterAxis] = points[i];
            Bump nearest = Math.Abs(at - last.Outer) < Math.Abs(at - best.Outer) ? last.Bump : best.Bump;
            line.Build(slice, nearest, innerResolution, CollectionsMarshal.AsSpan(innerGuesses));
            if (line.Peaks.Length > 1)
            {
                // Each peak is followed from one line to the next.
                CollectionsMarshal.SetCount(innerGuesses, innerSeeds);
                innerGuesses.AddRange(line.Peaks);
            }

            logs[i] = line.LogIntegral;
            if (double.IsFinite(logs[i]))
                last = (at, line.Bump);
            if (logs[i] > bestLog)
                (best, bestLog) = (last, logs[i]);
        }
    }
}
