using System.ComponentModel;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Functions;

namespace EBayes.Compiled;

/// <summary>The functions that keep a distribution's log terms finite and accurate far in its tails.</summary>
/// <remarks>cloglog p is ln(−ln(1 − p)), so the cloglog of F is the logarithm of the cumulative hazard.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Tails
{
    /// <summary>Below this, e^x is lost beside 1, and so is x · e^x beside x.</summary>
    private const double Negligible = -40;

    /// <summary>1 / (1 + e^−x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Logistic<T>(T x) where T : struct, IReal<T> => 1 / (1 + T.Exp(-x));

    /// <summary>ln ln(1 + e^x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogLog1PExp<T>(T x) where T : struct, IReal<T> => T.Choose(x < Negligible, x, T.Log(Real.Log1PExp(x)));

    /// <summary>ln(1 − exp(−e^x)): ln F from the logarithm of the cumulative hazard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogInverseCloglog<T>(T x) where T : struct, IReal<T> => T.Choose(x < Negligible, x, LogSpace.Complement(-T.Exp(x)));

    /// <summary>ln(−ln(1 − e^x)): the logarithm of the cumulative hazard from ln F.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CloglogOfLog<T>(T x) where T : struct, IReal<T> => T.Choose(x < Negligible, x, T.Log(-LogSpace.Complement(x)));

    /// <summary>ln(−ln(1 − exp(−e^x))): ln(−ln F) from ln(−ln S), and the other way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CloglogOfComplement<T>(T x) where T : struct, IReal<T>
    {
        T logOther = -T.Exp(x);
        return T.Choose(logOther < Negligible, logOther, T.Log(-T.Choose(x < Negligible, x, LogSpace.Complement(logOther))));
    }

    /// <summary>e^x, held at e^100, for a factor beside exp(−e^x), which is 0 long before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T CappedExp<T>(T x) where T : struct, IReal<T> => T.Exp(T.Choose(x > 100, 100, x));

    /// <summary>ln((e^x − 1) / x), which is 0 at 0, or a derivative of it up to the third.</summary>
    public static T LogExpRel<T>(T x, int order = 0) where T : struct, IReal<T> => RelativeExponential.Log(x, order);

    /// <summary>(e^(a·u) − 1) / a, which is u at a = 0, or a derivative of it in a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T ExpM1Over<T>(T a, T u, int order = 0) where T : struct, IReal<T> =>
        order > 0 ? BoxCox.Exponential(a, u, order) : T.Choose(BoxCox.IsLinear(a, u), u, T.ExpM1(a * u) / a);

    /// <summary>ln(1 + a·u) / a, which is u at a = 0 and infinite once a·u reaches −1, or a derivative of it in a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log1POver<T>(T a, T u, int order = 0) where T : struct, IReal<T> =>
        order > 0 ? BoxCox.Logarithm(a, u, order) : T.Choose(BoxCox.IsLinear(a, u), u, T.Log1P(T.Choose(a * u < -1, -1, a * u)) / a);

    /// <summary>π/2 − arctan x.</summary>
    public static T Acot<T>(T x) where T : struct, IReal<T> => Lanewise.Map(x, static x => Math.Atan2(1, x));

    /// <summary>A log density, or −∞ where its formula gives no number or overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T OrLogZero<T>(T x) where T : struct, IReal<T> =>
        typeof(T) == typeof(Tracked) ? x : T.Choose(x <= double.PositiveInfinity, x, double.NegativeInfinity);

    /// <summary>weight · term, which is 0 for a weight of 0 even where the term is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T Weigh<T>(T weight, T term) where T : struct, IReal<T> => weight * term & T.Abs(weight) > 0;

    /// <summary>A term's part in a log-likelihood. Parameters for which its formula gives no number are ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T WeighLog<T>(T weight, T term) where T : struct, IReal<T> => Weigh(weight, OrLogZero(term));
}
