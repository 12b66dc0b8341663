namespace EBayes.MaximumLikelihood;

/// <summary>How a search for a maximum ended.</summary>
internal enum ModeStatus
{
    /// <summary>The function or a derivative is not finite at the start.</summary>
    NoStart,

    /// <summary>At a strict local maximum.</summary>
    Found,

    /// <summary>The function has levelled off, toward a boundary or on a ridge: the value is its limit, the point arbitrary.</summary>
    Flat,

    /// <summary>The function was still rising when the search ran out of steps, range or precision.</summary>
    Rising,
}
