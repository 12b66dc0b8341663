using System.ComponentModel;

namespace EBayes.Compiled;

/// <summary>A named argument of a declaration.</summary>
/// <param name="Name">The name as declared.</param>
/// <param name="Domain">The values that it may take.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct Parameter(string Name, Domain Domain)
{
    /// <summary>The ends that it may reach, where it has those in place of a domain.</summary>
    public (double Lower, double Upper)? Between { get; init; }

    /// <summary>Whether it bounds a count, and so is a whole number.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The values that it may take, without any end.</summary>
    internal Bounds Range => Between is var (lower, upper) ? new(lower, upper) : Bounds.Of(Domain);

    /// <summary>The ends of <see cref="Range"/> that it may take too.</summary>
    internal double[] Ends => Between is var (lower, upper) ? [lower, upper] : Domain == Domain.NonNegative ? [0] : [];

    /// <summary>The domain in words, to follow "must be".</summary>
    internal string Requirement => Domain switch
    {
        _ when IsWhole => Domain == Domain.Positive ? "a whole number above 0" : "a whole number",
        _ when Between is var (lower, upper) => FormattableString.Invariant($"from {lower} to {upper}"),
        Domain.Positive => "above 0",
        Domain.NonNegative => "0 or more",
        Domain.UnitInterval => "between 0 and 1",
        _ => "a finite number",
    };

    internal bool Allows(double value) => (IsWhole ? double.IsInteger(value) && value >= 0 : double.IsFinite(value)) && Domain switch
    {
        _ when Between is var (lower, upper) => value >= lower && value <= upper,
        Domain.Positive => value > 0,
        Domain.NonNegative => value >= 0,
        Domain.UnitInterval => value is > 0 and < 1,
        _ => true,
    };
}
