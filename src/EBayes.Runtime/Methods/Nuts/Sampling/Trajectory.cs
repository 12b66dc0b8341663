using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Streams;

namespace EBayes.Nuts.Sampling;

/// <summary>Why a trajectory stopped growing.</summary>
internal enum Ending
{
    /// <summary>It has not.</summary>
    None,
    UTurn,
    GreatestDepth,
    Divergence,

    /// <summary>An ordinary step led to where there is no density, as past a threshold.</summary>
    Exit,
}

/// <summary>One chain of the No-U-Turn sampler under the unit metric, with multinomial draws (Betancourt 2017).</summary>
/// <remarks>
/// It never evaluates the density. It names a <see cref="Position"/>, and its owner writes the <see cref="Gradient"/> there and calls
/// <see cref="Advance"/>. So the tree is built without recursion, and one evaluation can serve several chains.
/// </remarks>
internal sealed class Trajectory(int dimensions)
{
    public const int GreatestDepth = 10;

    /// <summary>The error in the energy that counts as a divergence.</summary>
    private const double MostError = 1000;

    /// <summary>The whole tree, and then the finished pieces of the subtree that is to double it, from the largest down.</summary>
    private readonly Stretch[] stretches = [.. Enumerable.Range(0, GreatestDepth + 1).Select(_ => new Stretch(dimensions))];

    private State tip = new(dimensions), otherTip = new(dimensions), chosen = new(dimensions), candidate = new(dimensions);
    private RandomStream<Scalar> stream;
    private double step, energy, logWeight, subtreeLogWeight, acceptances;
    private int depth, leaves, top, steps;

    /// <summary>Where the log density and its gradient are wanted.</summary>
    public double[] Position => tip.Position;

    public double[] Gradient => tip.Gradient;

    /// <summary>The chain's present draw.</summary>
    public double[] Draw => chosen.Position;

    public Ending Ending { get; private set; }

    /// <summary>The mean over the last trajectory of the chance with which Metropolis would have accepted each point.</summary>
    public double Acceptance => acceptances / steps;

    public void Seed(StreamKey key, long replication) => stream = new(key, replication);

    /// <summary>Writes independent standard normals.</summary>
    public void DrawNormals(Span<double> into)
    {
        for (int i = 0; i < into.Length; i += 2)
        {
            stream.NextNormals(out Scalar one, out Scalar other);
            (into[Math.Min(i + 1, into.Length - 1)], into[i]) = (other.Value, one.Value);
        }
    }

    /// <summary>Makes <see cref="Position"/> the present draw.</summary>
    public void Settle(double logDensity)
    {
        tip.LogDensity = logDensity;
        tip.CopyTo(chosen);
    }

    /// <summary>Sets out from the present draw with a fresh momentum.</summary>
    public void Begin(double stepSize)
    {
        DrawNormals(chosen.Momentum);
        chosen.CopyTo(tip);
        chosen.CopyTo(otherTip);
        stretches[0].Begin(tip.Momentum);
        (step, energy, logWeight, acceptances, depth, steps, Ending) = (stepSize, tip.Energy(), 0, 0, 0, 0, Ending.None);
        BeginSubtree();
    }

    /// <summary>Ends a leapfrog step, and either begins the next or sets <see cref="Ending"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double logDensity)
    {
        steps++;
        if (!double.IsFinite(logDensity))
        {
            Ending = Dense.Dot(tip.Momentum, tip.Momentum) < 100 + 4 * dimensions ? Ending.Exit : Ending.Divergence;
            return;
        }

        tip.LogDensity = logDensity;
        Dense.Add(tip.Momentum, step / 2, tip.Gradient);
        double gain = energy - tip.Energy();
        if (!(gain > -MostError))
        {
            Ending = Ending.Divergence;
            return;
        }

        acceptances += gain < 0 ? Math.Exp(gain) : 1;
        subtreeLogWeight = LogSum(subtreeLogWeight, gain);
        if (Chance(gain - subtreeLogWeight))
            tip.CopyTo(candidate);

        // Each trailing zero of the count completes a piece of twice the size.
        stretches[++top].Begin(tip.Momentum);
        for (int count = ++leaves; count % 2 == 0 && Ending == Ending.None; count /= 2)
            JoinTop();
        if (Ending != Ending.None)
            return;
        if (leaves < 1 << depth)
            Leap();
        else
            EndSubtree();
    }

    private static double LogSum(double a, double b) => Math.Max(a, b) + Math.Log(1 + Math.Exp(-Math.Abs(a - b)));

    private bool Chance(double log) => log >= 0 || stream.NextUniform().Value < Math.Exp(log);

    private void BeginSubtree()
    {
        if (stream.NextUniform().Value < 0.5)
        {
            (step, tip, otherTip) = (-step, otherTip, tip);
            stretches[0].Reverse();
        }

        (leaves, top, subtreeLogWeight) = (0, 0, double.NegativeInfinity);
        Leap();
    }

    /// <summary>The new half is favoured over the old, which keeps the posterior invariant and carries the chain further.</summary>
    private void EndSubtree()
    {
        if (Chance(subtreeLogWeight - logWeight))
            (chosen, candidate) = (candidate, chosen);
        logWeight = LogSum(logWeight, subtreeLogWeight);
        JoinTop();
        if (Ending == Ending.None && ++depth == GreatestDepth)
            Ending = Ending.GreatestDepth;
        if (Ending == Ending.None)
            BeginSubtree();
    }

    private void JoinTop()
    {
        top--;
        Ending = stretches[top].Join(stretches[top + 1]) ? Ending.None : Ending.UTurn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Leap()
    {
        Dense.Add(tip.Momentum, step / 2, tip.Gradient);
        Dense.Add(tip.Position, step, tip.Momentum);
    }

    private sealed class State(int dimensions)
    {
        public double[] Position { get; } = new double[dimensions];

        public double[] Momentum { get; } = new double[dimensions];

        public double[] Gradient { get; } = new double[dimensions];

        public double LogDensity { get; set; }

        public double Energy() => Dense.Dot(Momentum, Momentum) / 2 - LogDensity;

        public void CopyTo(State other)
        {
            Position.AsSpan().CopyTo(other.Position);
            Momentum.AsSpan().CopyTo(other.Momentum);
            Gradient.AsSpan().CopyTo(other.Gradient);
            other.LogDensity = LogDensity;
        }
    }

    /// <summary>Consecutive points of a trajectory, by the momenta at their two ends and the sum of all their momenta.</summary>
    private sealed class Stretch(int dimensions)
    {
        private readonly double[] sum = new double[dimensions];
        private double[] first = new double[dimensions], last = new double[dimensions];

        public void Begin(ReadOnlySpan<double> momentum)
        {
            momentum.CopyTo(first);
            momentum.CopyTo(last);
            momentum.CopyTo(sum);
        }

        public void Reverse() => (first, last) = (last, first);

        /// <summary>Takes in the stretch that follows, and tells whether the two are free of a U-turn.</summary>
        /// <remarks>Each is also tested with the other's nearest point added, or a full orbit of a normal density could pass.</remarks>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Join(Stretch next)
        {
            bool straight = Spreads(first, next.last, sum, next.sum) && Spreads(first, next.first, sum, next.first)
                && Spreads(last, next.last, last, next.sum);
            Dense.Add(sum, 1, next.sum);
            (last, next.last) = (next.last, last);
            return straight;
        }

        /// <summary>Whether the momenta at both ends point along a + b.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static bool Spreads(double[] from, double[] to, double[] a, double[] b) =>
            Dense.Dot(from, a) + Dense.Dot(from, b) > 0 && Dense.Dot(to, a) + Dense.Dot(to, b) > 0;
    }
}
