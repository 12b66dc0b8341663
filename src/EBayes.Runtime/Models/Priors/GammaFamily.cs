using EBayes.Compiled;

namespace EBayes.Priors;

/// <summary>The prior whose constants a hyperprior is on, unless it names another.</summary>
internal sealed class GammaFamily : PriorModel
{
    public static GammaFamily Instance { get; } = new();

    public override string Word => "gamma";

    public override string Summary => "";

    public override string Formula => "";

    public override IReadOnlyList<Parameter> Parameters { get; } = [new("shape", Domain.NonNegative), new("rate", Domain.NonNegative)];

    public override Support Support => new(Domain.Positive);

    public override bool IsGamma(ReadOnlySpan<double> constants, out double shape, out double rate, out double power)
    {
        (shape, rate, power) = (constants[0], constants[1], 1);
        return true;
    }

    public override PriorKernel<T> Kernel<T>() => new Formulas<T>();

    private sealed class Formulas<T> : PriorKernel<T> where T : struct, IReal<T>
    {
        public override T LogDensity(T theta, ReadOnlySpan<double> constants) => (constants[0] - 1) * T.Log(theta) - constants[1] * theta;

        public override T Slope(T theta, ReadOnlySpan<double> constants) => (constants[0] - 1) / theta - constants[1];

        public override T Curvature(T theta, ReadOnlySpan<double> constants) => (1 - constants[0]) / theta / theta;
    }
}
