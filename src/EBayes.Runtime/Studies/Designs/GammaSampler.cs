using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Streams;

namespace EBayes.Studies.Designs;

/// <summary>
/// Draws the logarithm of a Gamma(shape, 1) variate in constant time, by Marsaglia and Tsang's method. The shape is 1 or more.
/// </summary>
internal sealed class GammaSampler<T>(double shape, StreamKey key) where T : struct, IReal<T>
{
    private readonly double centre = shape - 1.0 / 3;
    private readonly double logCentre = Math.Log(shape - 1.0 / 3);
    private readonly double spread = 1 / Math.Sqrt(9 * (shape - 1.0 / 3));
    private T[] normals = [];
    private T[] uniforms = [];

    /// <summary>Fills the span with the draws of consecutive replications.</summary>
    /// <remarks>Each stage is a method of its own: short enough for the JIT to inline all its arithmetic, and the CPU to overlap.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(long firstReplication, Span<T> logs)
    {
        if (normals.Length < logs.Length)
            (normals, uniforms) = (new T[logs.Length], new T[logs.Length]);
        Span<T> z = normals.AsSpan(0, logs.Length);
        Span<T> u = uniforms.AsSpan(0, logs.Length);
        DrawUniforms(firstReplication, logs, z, u);
        MakeNormals(logs, z);
        Accept(firstReplication, z, u, logs);
    }

    /// <summary>Replaces the uniforms of the angles by the normals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void MakeNormals(Span<T> radii, Span<T> angles)
    {
        for (int i = 0; i < radii.Length; i++)
            radii[i] = BoxMuller.Radius(radii[i]);
        for (int i = 0; i < radii.Length; i++)
            angles[i] = radii[i] * BoxMuller.Cosine(angles[i], out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void DrawUniforms(long firstReplication, Span<T> first, Span<T> second, Span<T> third)
    {
        for (int i = 0; i < first.Length; i++)
        {
            RandomStream<T> stream = new(key, firstReplication + (long)i * T.Count);
            (first[i], second[i], third[i]) = (stream.NextUniform(), stream.NextUniform(), stream.NextUniform());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Accept(long firstReplication, ReadOnlySpan<T> z, ReadOnlySpan<T> u, Span<T> logs)
    {
        for (int i = 0; i < logs.Length; i++)
        {
            // Since ln u ≤ u − 1, nearly every draw is accepted without that logarithm.
            logs[i] = Propose(z[i], out T logAcceptance);
            if (T.Any(~(u[i] - 1 < logAcceptance)))
                DrawWithRetries(firstReplication + (long)i * T.Count, ref logs[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void DrawWithRetries(long firstReplication, ref T draw)
    {
        RandomStream<T> stream = new(key, firstReplication);
        for (T waiting = ~(T)0; T.Any(waiting);)
        {
            T z = BoxMuller.Radius(stream.NextUniform()) * BoxMuller.Cosine(stream.NextUniform(), out _);
            draw = T.Choose(waiting, Propose(z, out T logAcceptance), draw);
            waiting &= ~(T.LogOfNormal(stream.NextUniform()) < logAcceptance);
        }
    }

    /// <summary>The logarithms of the proposal and of its chance of acceptance, which is NaN for a proposal below 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Propose(T z, out T logAcceptance)
    {
        T root = T.MultiplyAdd(z, spread, 1);
        T cube = root * root * root;
        T logCube = T.LogOfNormal(cube);
        logAcceptance = T.MultiplyAdd(centre, 1 - cube + logCube, 0.5 * z * z) | root <= 0;
        return logCube + logCentre;
    }
}
