namespace EBayes;

/// <summary>A kind of interval. The first four are for maximum likelihood, the others for a posterior.</summary>
public enum Interval
{
    /// <summary>Wald's interval on the unconstrained scale.</summary>
    LogWald,

    /// <summary>Wald's interval on the target's own scale.</summary>
    Wald,

    /// <summary>The profile likelihood interval.</summary>
    Profile,

    /// <summary>The percentile interval of a parametric bootstrap.</summary>
    Bootstrap,

    /// <summary>The credible interval with equal tails.</summary>
    EqualTail,

    /// <summary>The shortest credible interval.</summary>
    Hpd,
}
