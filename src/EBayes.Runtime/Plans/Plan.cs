namespace EBayes;

/// <summary>How a life test is run and censored.</summary>
public abstract class Plan
{
}
