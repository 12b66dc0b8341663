using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>An expectation, or a ratio of two, held as a sign and a logarithm so that it cannot overflow.</summary>
/// <param name="sign">Any number with the expectation's sign. An approximation may be negative where the true value is not.</param>
/// <param name="log">The logarithm of its absolute value.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Expectation<T>(T sign, T log) where T : struct, IReal<T>
{
    private readonly T negative = sign < 0;
    private readonly T log = log;

    /// <summary>The number itself.</summary>
    public T Value => Root(1);

    /// <summary>Its logarithm; NaN where it is negative.</summary>
    public T Log => T.Choose(negative, double.NaN, log);

    /// <summary>The ratio of two expectations.</summary>
    public static Expectation<T> operator /(Expectation<T> top, Expectation<T> bottom) =>
        new(T.Choose(top.negative ^ bottom.negative, -1, 1), top.log - bottom.log);

    /// <summary>The real number that has this as its power of the given degree; NaN where there is none.</summary>
    public T Root(double degree)
    {
        T root = T.Exp(log / degree);
        return T.Choose(negative, double.IsOddInteger(degree) ? -root : double.NaN, root);
    }
}
