namespace EBayes.Hyperpriors;

/// <summary>A function of a gamma prior's shape and rate.</summary>
internal interface IPairFunction
{
    double At(double shape, double rate);
}
