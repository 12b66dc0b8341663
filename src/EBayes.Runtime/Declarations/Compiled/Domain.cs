using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>The values that an argument may take.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Domain
{
    /// <summary>Any finite number.</summary>
    Real,

    /// <summary>Above 0.</summary>
    Positive,

    /// <summary>0 or more.</summary>
    NonNegative,

    /// <summary>Between 0 and 1.</summary>
    UnitInterval,
}
