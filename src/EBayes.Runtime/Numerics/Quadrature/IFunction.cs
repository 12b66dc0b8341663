namespace EBayes.Quadrature;

/// <summary>A real function. Implemented by a struct, it costs no allocation and no indirect call.</summary>
internal interface IFunction
{
    double At(double x);
}
