using EBayes.Posteriors.Densities;
using EBayes.Quadrature;

namespace EBayes.Posteriors.Grids;

/// <summary>Lays quadrature nodes over one or two unknowns.</summary>
/// <remarks>
/// With two, each node of the outer line carries an inner line of its own centre and width, so that curved ridges are followed.
/// </remarks>
internal sealed class Lattice(PosteriorDensity density) : ILogIntegrand
{
    private readonly Slice slice = new(density);
    private readonly List<Line> inner = [];
    private Strand[] strands = new Strand[1];
    private Resolution innerResolution;
    private (double Outer, Bump Bump) last, best;
    private double bestLog;
    private int strandCount;

    public Line Outer { get; } = new();

    public int OuterAxis { get; private set; }

    /// <summary>The axis along which the strands run.</summary>
    public int InnerAxis => slice.Axis;

    public ReadOnlySpan<Strand> Strands => strands.AsSpan(0, strandCount);

    public int Count => strandCount == 0 ? 0 : strands[strandCount - 1].End;

    int ILogIntegrand.BatchSize => 1;

    /// <summary>The peak found on an axis, from which a similar integrand can start.</summary>
    public Bump Peak(int axis) => axis == OuterAxis ? Outer.Bump : best.Bump;

    public void Build(in Integrand integrand, int outerAxis, Resolution outer, Resolution across, ReadOnlySpan<Bump> guesses)
    {
        (slice.Integrand, OuterAxis, slice.Axis) = (integrand, outerAxis, guesses.Length - 1 - outerAxis);
        if (guesses.Length == 1)
        {
            Outer.Build(slice, guesses[0], outer);
            (strands[0], strandCount) = (new(Outer, 0, 0), Math.Sign(Outer.Count));
            return;
        }

        (innerResolution, bestLog) = (across, double.NegativeInfinity);
        last = best = (guesses[outerAxis].Centre, guesses[InnerAxis]);
        Outer.Build(this, guesses[outerAxis], outer);
        strandCount = Outer.Count;
        if (strands.Length < strandCount)
            strands = new Strand[2 * strandCount];
        for (int i = 0; i < strandCount; i++)
            strands[i] = new(inner[Outer.Ticket(i)], i == 0 ? 0 : strands[i - 1].End, Outer.Points[i]);
    }

    /// <summary>Writes ln of each node's share of the integral.</summary>
    public void WriteLogWeights(Span<double> logWeights)
    {
        for (int i = 0; i < strandCount; i++)
        {
            Line line = strands[i].Line;
            double shift = (line == Outer ? 0 : Outer.LogTerms[i] - Outer.LogIntegral) - line.LogIntegral;
            for (int k = 0; k < line.Count; k++)
                logWeights[strands[i].Start + k] = line.LogTerms[k] + shift;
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
            line.Build(slice, Math.Abs(at - last.Outer) < Math.Abs(at - best.Outer) ? last.Bump : best.Bump, innerResolution);
            logs[i] = line.LogIntegral;
            if (double.IsFinite(logs[i]))
                last = (at, line.Bump);
            if (logs[i] > bestLog)
                (best, bestLog) = (last, logs[i]);
        }
    }
}
