using EBayes.Compiled;

namespace EBayes.Files.Export;

/// <summary>An unknown on the unconstrained scale, as R formulas in its coordinate u.</summary>
internal sealed class RScale(Bounds bounds)
{
    private readonly string lower = RPrinter.Literal(bounds.Lower);
    private readonly string upper = RPrinter.Literal(bounds.Upper);

    /// <summary>The logarithm of the slope of the value in u.</summary>
    public string LogSlope => bounds.IsLine ? "0" : bounds is { HasLower: true, HasUpper: true } ? "stats::dlogis(u, log = TRUE)"
        : bounds.HasLower ? "u"
        : "-u";

    /// <summary>The logarithm of a positive value, which must outlast the value's underflow.</summary>
    public string LogValue => bounds is { Lower: 0, HasUpper: false } ? "u" : $"log({Value("u")})";

    /// <summary>Coordinates to start from, which cover a pure number and powers of the data's typical time.</summary>
    public string Starts => bounds.IsLine ? "c(-1, 0, 1, log(typical.time), median(all.times))"
        : bounds is { HasLower: true, HasUpper: true } ? "c(-8, -2, 0, 2, 8)"
        : "c(-2, 0, 1, 3, log(spread.of.times), c(-2, -1, 1, 2) * log(typical.time))";

    /// <summary>The coordinate of a value.</summary>
    public string Free(string value) => bounds.IsLine ? value
        : (bounds.HasLower ? $"log(pmax({value} - ({lower}), 0))" : "") + (bounds.HasUpper ? $" - log(pmax({upper} - {value}, 0))" : "");

    public string Value(string u) => (bounds.HasLower, bounds.HasUpper) switch
    {
        (false, false) => u,
        (true, false) => bounds.Lower == 0 ? $"exp({u})" : $"{lower} + exp({u})",
        (false, true) => $"{upper} - exp(-{u})",
        _ => bounds == Bounds.Of(Domain.UnitInterval) ? $"stats::plogis({u})" : $"{lower} + ({upper} - {lower}) * stats::plogis({u})",
    };
}
