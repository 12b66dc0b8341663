namespace EBayes.Targets;

/// <summary>How a target depends on the multiplier m of an exponential form, with some constant κ above 0.</summary>
internal enum FormLink
{
    /// <summary>In none of these ways.</summary>
    Other,

    /// <summary>It is κ · m.</summary>
    Proportional,

    /// <summary>It is exp(−κ · m).</summary>
    Decay,

    /// <summary>It is 1 − exp(−κ · m).</summary>
    Saturation,
}
