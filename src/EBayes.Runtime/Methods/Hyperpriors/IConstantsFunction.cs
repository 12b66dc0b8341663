namespace EBayes.Hyperpriors;

/// <summary>A function of the constants that a hyperprior is on.</summary>
internal interface IConstantsFunction
{
    double At(in PriorConstants constants);
}
