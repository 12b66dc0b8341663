using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EBayes.Compiled;

namespace EBayes.Arithmetic;

/// <summary>Keeps one object for each vector width, since the generic virtual call that makes one is slow.</summary>
internal struct PerWidth
{
    private object? scalar, lanes, lanes512, lanes1024;

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref object? Slot<T>() where T : struct, IReal<T> => ref typeof(T) == typeof(Scalar) ? ref scalar
        : ref typeof(T) == typeof(Lanes) ? ref lanes
        : ref typeof(T) == typeof(Lanes512) ? ref lanes512 : ref lanes1024;
}
