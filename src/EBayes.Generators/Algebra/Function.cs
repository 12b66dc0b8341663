namespace EBayes.Generators.Algebra;

/// <summary>The functions that a formula may call. Stored formulas hold their names, so none may be renamed.</summary>
/// <remarks>
/// Those from <see cref="Log1PExp"/> to <see cref="Expectation"/> arise only in derivations, and <see cref="Composites"/> defines most.
/// </remarks>
internal enum Function
{
    Exp,
    Log,
    Log1P,
    ExpM1,
    Abs,
    Sign,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    NormalCdf,
    Erf,
    Erfc,
    LogGamma,
    GammaP,
    GammaQ,
    Log1PExp,
    Log1MExp,
    LogExpM1,
    LogAddExp,
    ExpBeyondLinear,
    Logistic,
    LogLog1PExp,
    LogInverseCloglog,
    CloglogOfLog,
    CloglogOfComplement,
    CappedExp,
    Acot,

    /// <summary>(x, n): the n-th derivative of ln((e^x − 1) / x).</summary>
    LogExpRel,

    /// <summary>(a, u): (e^(a·u) − 1) / a, which is u at a = 0. <see cref="Singularities"/> brings in this and the next.</summary>
    ExpM1Over,

    /// <summary>(a, u): ln(1 + a·u) / a, its inverse in u. It is infinite where 1 + a·u is 0 or less.</summary>
    Log1POver,

    /// <summary>(a, u, n): the n-th derivative in a of <see cref="ExpM1Over"/>.</summary>
    ExpM1OverDerivative,

    /// <summary>(a, u, n): the n-th derivative in a of <see cref="Log1POver"/>.</summary>
    Log1POverDerivative,

    /// <summary>Its argument, or −∞ where that is no number.</summary>
    OrLogZero,
    LogNormalCdf,
    NormalHazard,
    LogGammaRatio,
    LogGammaP,
    LogGammaQ,

    /// <summary>(a, x, i, j): the derivative of ln P(a, x), i times in a and j times in x.</summary>
    LogGammaPDerivative,

    /// <summary>(a, x, i, j): the derivative of ln Q(a, x), i times in a and j times in x.</summary>
    LogGammaQDerivative,

    /// <summary>(z, n): the n-th derivative of the standard normal's log hazard.</summary>
    LogNormalHazard,

    /// <summary>(a, x, i, j): the derivative of the gamma distribution's log hazard, i times in a and j times in x.</summary>
    LogGammaHazard,

    /// <summary>(n, x): the n-th derivative of the digamma function, for a constant n.</summary>
    Polygamma,

    /// <summary>The z at which ln Φ(z) has the given value.</summary>
    NormalQuantileFromLog,

    /// <summary>(a, h): the x at which −ln Q(a, x) is h.</summary>
    GammaQuantile,

    /// <summary>(test, a, b): a where the test is below 0, and b elsewhere.</summary>
    IfNegative,

    /// <summary>The posterior expectation of its argument. It is only ever printed or replaced.</summary>
    Expectation,

    Min,
    Max,

    /// <summary>(x, i): S(x) of a family's i-th base. Like the three that follow, it is replaced before anything is derived.</summary>
    LifeSurvival,
    LifeCdf,
    LifePdf,
    LifeHazard,

    /// <summary>(p, i). Only a target has it.</summary>
    LifeQuantile,

    /// <summary>(0, i). Only a target has it.</summary>
    LifeMean,
}
