using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Streams;

namespace EBayes.Studies.Statistics;

/// <summary>Draws the logarithm of a Gamma(shape, 1) variate in constant time, by Marsaglia and Tsang's method. The shape is 1 or more.</summary>
internal sealed class GammaSampler<T>(double shape, StreamKey key) where T : struct, IReal<T>
{
    private readonly double centre = shape - 1.0 / 3;
    private readonly double logCentre = Math.Log(shape - 1.0 / 3);
    private readonly double spread = 1 / Math.Sqrt(9 * (shape - 1.0 / 3));

    /// <summary>Fills the span with the draws of consecutive replications.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(long firstReplication, Span<T> logs)
    {
        for (int i = 0; i < logs.Length; i++)
        {
            RandomStream<T> stream = new(key, firstReplication + (long)i * T.Count);
            T draw = 0;
            T waiting = T.FromBits(ulong.MaxValue);
            do
            {
                stream.NextNormals(out T z, out _);
                T root = T.MultiplyAdd(z, spread, 1);
                T cube = root * root * root;
                T logCube = T.LogOfNormal(cube);
                T logAcceptance = T.MultiplyAdd(centre, 1 - cube + logCube, 0.5 * z * z);
                draw = T.Choose(waiting, logCube, draw);
                waiting &= ~(root > 0 & T.LogOfNormal(stream.NextUniform()) < logAcceptance);
            }
            while (T.Any(waiting));
            logs[i] = draw + logCentre;
        }
    }
}
