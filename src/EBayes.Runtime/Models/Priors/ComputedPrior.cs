using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Priors;

/// <summary>A prior above 0 that a hyperprior gives rise to, in the shape of a declared one. Its derivatives are differences.</summary>
/// <param name="logDensityOfLog">The log density of ln θ.</param>
internal sealed class ComputedPrior(Func<double, double> logDensityOfLog) : PriorModel
{
    private const double Step = 1e-3;

    public override string Word => "computed";

    public override string Summary => "";

    public override string Formula => "";

    public override IReadOnlyList<Parameter> Parameters => [];

    public override Support Support => new(Domain.Positive);

    public override PriorKernel<T> Kernel<T>() => new ByLane<T>(logDensityOfLog);

    private sealed class ByLane<T>(Func<double, double> f) : PriorKernel<T> where T : struct, IReal<T>
    {
        public override T LogDensity(T theta, ReadOnlySpan<double> constants) => At(T.Log(theta)) - T.Log(theta);

        public override T Slope(T theta, ReadOnlySpan<double> constants) =>
            ((At(T.Log(theta) + Step) - At(T.Log(theta) - Step)) / (2 * Step) - 1) / theta;

        public override T Curvature(T theta, ReadOnlySpan<double> constants)
        {
            T log = T.Log(theta), bend = (At(log + Step) - 2 * At(log) + At(log - Step)) / (Step * Step);
            return (bend / theta - Slope(theta, constants)) / theta;
        }

        private T At(T logs)
        {
            for (int lane = 0; lane < T.Count; lane++)
                Lane.At(ref logs, lane) = f(Lane.Of(logs, lane));
            return logs;
        }
    }
}
