using EBayes.Generators.Algebra;

namespace EBayes.Generators.Derivation.Distributions;

/// <summary>The structure S = exp(−m · g(x)) or F = exp(−m · g(x)), where g is free of one parameter θ.</summary>
/// <param name="Parameter">The index of θ.</param>
/// <param name="IsSurvival">Whether it is S that has the form.</param>
/// <param name="Power">k where m is θ^k, and otherwise NaN.</param>
/// <param name="Term">g.</param>
/// <param name="LogTerm">ln g.</param>
/// <param name="LogTermDerivative">ln |g′|.</param>
/// <param name="LogMultiplier">ln m.</param>
/// <param name="Solution">θ, over <see cref="LogM"/> and the other parameters.</param>
internal sealed record Form(
    int Parameter,
    bool IsSurvival,
    double Power,
    Expr Term,
    Expr LogTerm,
    Expr LogTermDerivative,
    Expr LogMultiplier,
    Expr Solution)
{
    /// <summary>A given value of ln m. No C# name has a space.</summary>
    public static Variable LogM { get; } = new("ln m");

    public SlopeForm? Slope { get; init; }
}

/// <summary>The further structure ln g(x) = slope · y(x), where the slope depends on one parameter κ and y on none.</summary>
/// <param name="Parameter">The index of κ.</param>
/// <param name="Feature">y.</param>
/// <param name="Slope">The slope, which is above 0.</param>
/// <param name="Solution">θ, κ, ∂θ/∂(ln m), ∂θ/∂slope and ∂κ/∂slope, over <see cref="Form.LogM"/> and <see cref="Given"/>.</param>
internal sealed record SlopeForm(int Parameter, Expr Feature, Expr Slope, EquatableArray<Expr> Solution)
{
    /// <summary>A given value of the slope.</summary>
    public static Variable Given { get; } = new("the slope");
}
