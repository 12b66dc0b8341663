using EBayes.Compiled;

namespace EBayes.Plans;

/// <summary>Converts between the times of one test and their cumulative hazards.</summary>
internal interface ITimeScale
{
    double TimeAt(double hazard, Tail side);

    /// <summary>−ln S at any time.</summary>
    double HazardAt(double time);

    /// <summary>The error for a test in which the units that are left never fail.</summary>
    EBayesException Endless();
}
