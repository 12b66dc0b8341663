using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>Views vectors as doubles and doubles as vectors.</summary>
internal static class Lane
{
    /// <summary>The lanes of the widest type.</summary>
    public const int MostLanes = 16;

    /// <summary>
    /// Whether <see cref="Lanes512"/> and <see cref="Lanes1024"/> can be used; otherwise the widest type is <see cref="Lanes"/>.
    /// </summary>
    public static bool Has512 => Vector512.IsHardwareAccelerated && Avx512DQ.IsSupported;

    /// <summary>The count rounded up to whole vectors of <see cref="Lanes512"/>, and so of any narrower type.</summary>
    public static int Padded(int count) => (count + 7) & ~7;

    public static ref double At<T>(ref T vector, int lane) where T : struct, IReal<T> =>
        ref Unsafe.Add(ref Unsafe.As<T, double>(ref vector), lane);

    public static double Of<T>(T vector, int lane) where T : struct, IReal<T> => At(ref vector, lane);

    public static bool IsSet<T>(T mask, int lane) where T : struct, IReal<T> => BitConverter.DoubleToUInt64Bits(Of(mask, lane)) != 0;

    /// <summary>The mask of one lane.</summary>
    public static T Only<T>(int lane) where T : struct, IReal<T>
    {
        T mask = 0;
        At(ref mask, lane) = BitConverter.UInt64BitsToDouble(ulong.MaxValue);
        return mask;
    }

    public static T IsFinite<T>(T x) where T : struct, IReal<T> => T.Abs(x) < double.PositiveInfinity;

    public static Span<T> Vectors<T>(Span<double> values) where T : struct, IReal<T> => MemoryMarshal.Cast<double, T>(values);

    public static ReadOnlySpan<T> Vectors<T>(ReadOnlySpan<double> values) where T : struct, IReal<T> =>
        MemoryMarshal.Cast<double, T>(values);

    public static Span<double> Doubles<T>(Span<T> vectors) where T : struct, IReal<T> => MemoryMarshal.Cast<T, double>(vectors);
}
