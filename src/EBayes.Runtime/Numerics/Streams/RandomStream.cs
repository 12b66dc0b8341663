using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Streams;

/// <summary>The streams of consecutive replications, one to a lane, by Blackman and Vigna's xoroshiro128++.</summary>
/// <remarks>A replication gets the same bits at every vector width.</remarks>
internal struct RandomStream<T> where T : struct, IReal<T>
{
    private T first;
    private T second;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomStream(StreamKey key, long firstReplication)
    {
        T step = T.MultiplyBits(T.AddBits(T.FromBits((ulong)firstReplication), T.LaneIndices), T.FromBits(0x9E3779B97F4A7C15));
        first = Mix(T.AddBits(step, T.FromBits(key.First)));
        second = Mix(T.AddBits(step, T.FromBits(key.Second)));
    }

    /// <summary>An odd multiple of 2^−53, so never 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T NextUniform()
    {
        T bits = T.AddBits(T.RotateLeft(T.AddBits(first, second), 17), first);
        T mixed = first ^ second;
        first = T.RotateLeft(first, 49) ^ mixed ^ T.ShiftLeft(mixed, 21);
        second = T.RotateLeft(mixed, 28);
        return (T.ShiftRight(bits, 12) | 1.0) - (1 - 1.0 / (1L << 53));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T NextExponential() => -T.LogOfNormal(NextUniform());

    /// <summary>Two independent standard normals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NextNormals(out T one, out T other)
    {
        T radius = BoxMuller.Radius(NextUniform());
        one = radius * BoxMuller.Cosine(NextUniform(), out T sine);
        other = radius * sine;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mix(T z)
    {
        z = T.MultiplyBits(z ^ T.ShiftRight(z, 30), T.FromBits(0xBF58476D1CE4E5B9));
        z = T.MultiplyBits(z ^ T.ShiftRight(z, 27), T.FromBits(0x94D049BB133111EB));
        return z ^ T.ShiftRight(z, 31);
    }
}
