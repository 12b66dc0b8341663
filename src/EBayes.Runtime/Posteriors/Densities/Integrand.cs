using EBayes.Compiled;

namespace EBayes.Posteriors.Densities;

/// <summary>Which function of the parameters to evaluate: the log posterior times a moment's function, or a target's level.</summary>
internal readonly record struct Integrand(Estimand? Estimand, Moment Moment, bool IsLevel = false)
{
    public static Integrand Density => default;

    public static Integrand LevelOf(Estimand estimand) => new(estimand, default, IsLevel: true);
}
