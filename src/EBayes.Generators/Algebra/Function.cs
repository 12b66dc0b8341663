namespace EBayes.Generators.Algebra;

/// <summary>The functions that a formula may call. Stored formulas hold their names, so none may be renamed.</summary>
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
}
