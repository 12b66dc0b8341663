using EBayes.Quadrature;

namespace EBayes.Decisions;

/// <summary>What an estimate costs, as a function of the target's true value.</summary>
/// <param name="Kind">Which function of the two.</param>
/// <param name="Estimate">The estimate d.</param>
/// <param name="Decision">The loss; a squared error needs none.</param>
internal readonly record struct Penalty(PenaltyKind Kind, double Estimate, Decision? Decision = null) : IFunction
{
    public double At(double x) => Kind switch
    {
        PenaltyKind.Loss or PenaltyKind.Slope => Decision!.Cost(Kind, Estimate, x),
        PenaltyKind.Error => x - Estimate,
        _ => (x - Estimate) * (x - Estimate),
    };
}

internal enum PenaltyKind
{
    /// <summary>L(d, θ).</summary>
    Loss,

    /// <summary>∂L/∂d.</summary>
    Slope,

    /// <summary>θ − d.</summary>
    Error,

    /// <summary>(θ − d)².</summary>
    SquaredError,
}
