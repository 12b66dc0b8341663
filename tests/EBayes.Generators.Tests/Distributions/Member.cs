using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>One member of a compiled family, in doubles.</summary>
internal sealed record Member(DistributionModel Model, double[] Parameters)
{
    public DistributionKernel<Scalar> Kernel => Model.Guarded<Scalar>();

    public ReadOnlySpan<Scalar> Values => Lane.Vectors<Scalar>(Parameters);

    /// <summary>A member with random parameters of moderate size.</summary>
    public static Member Draw(DistributionModel model, Random random) => new(model,
    [
        .. model.Parameters.Select(parameter => parameter.Domain switch
        {
            _ when parameter.Between is var (lower, upper) => double.Lerp(lower, upper, 0.2 + 0.6 * random.NextDouble()),
            Domain.Real when model.HasMovingEnd => 0.8 * random.NextDouble() - 0.4,
            Domain.Real => 4 * random.NextDouble() - 2,
            Domain.UnitInterval => 0.2 + 0.6 * random.NextDouble(),
            _ => 0.7 + 2 * random.NextDouble(),
        }),
    ]);

    public double LogDensity(double x) => Kernel.LogDensity(x, Values).Value;

    public double LogSurvival(double x) => Kernel.LogSurvival(x, Values).Value;

    public double LogCdf(double x) => Kernel.LogCdf(x, Values).Value;

    public double LogHazard(double x) => Kernel.LogHazard(x, Values).Value;

    public double Quantile(double cumulativeHazard) => Kernel.Quantile(cumulativeHazard, Values).Value;

    /// <summary>The cumulative hazard at which the units that ever fail have this one.</summary>
    public double Reached(double hazard) => Math.Exp(Kernel.LogNeverFailing(Values).Value) is > 0 and var never
        ? -Numerics.Log1P((1 - never) * Numerics.ExpM1(-hazard))
        : hazard;

    public Member With(int index, double value) => new(Model, [.. Parameters.Select((old, i) => i == index ? value : old)]);

    /// <summary>The value and derivatives of ln f, ln S or ln F, for a term of 0, 1 or 2.</summary>
    public double[] Sums(int term, int order, double x)
    {
        double[] sums = new double[new DerivativeLayout(Parameters.Length).Length(order)];
        if (term == 0)
            Kernel.AddLogDensity(order, [x, x], [1, 0], Values, Lane.Vectors<Scalar>(sums.AsSpan()));
        else if (term == 1)
            Kernel.AddLogSurvival(order, [x, x], [1, 0], Values, Lane.Vectors<Scalar>(sums.AsSpan()));
        else
            Kernel.AddLogCdf(order, [x, x], [1, 0], Values, Lane.Vectors<Scalar>(sums.AsSpan()));
        return sums;
    }

    public override string ToString() => $"{Model.Word}({string.Join(", ", Parameters)})";
}
