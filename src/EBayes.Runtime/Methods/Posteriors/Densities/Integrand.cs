using EBayes.Compiled;

namespace EBayes.Posteriors.Densities;

/// <summary>What to evaluate: the log posterior times a moment's function, or a target's working value.</summary>
internal readonly record struct Integrand(Estimand? Estimand, Moment Moment, bool IsTarget = false)
{
    public static Integrand Density => default;

    /// <summary>Whether the moment's function is positive, so that it has a logarithm.</summary>
    public bool IsSignless => Moment.Logs == 0 && (Estimand?.IsPositive != false || Moment.Power == 0);

    public static Integrand WorkingOf(Estimand estimand) => new(estimand, default, IsTarget: true);
}
