using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A named argument of a declaration.</summary>
/// <param name="Name">The name as declared.</param>
/// <param name="Domain">The values that it may take.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Parameter(string Name, Domain Domain)
{
    /// <summary>The domain in words, to follow "must be".</summary>
    internal string Requirement => Domain switch
    {
        Domain.Positive => "above 0",
        Domain.NonNegative => "0 or more",
        Domain.UnitInterval => "between 0 and 1",
        _ => "a finite number",
    };

    internal bool Allows(double value) => double.IsFinite(value) && Domain switch
    {
        Domain.Positive => value > 0,
        Domain.NonNegative => value >= 0,
        Domain.UnitInterval => value is > 0 and < 1,
        _ => true,
    };
}
