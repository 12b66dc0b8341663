using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Priors;

/// <summary>A prior that a hyperprior gives rise to, in the shape of a declared one. Its derivatives are differences.</summary>
/// <param name="bounds">Its support.</param>
/// <param name="logDensityOfFree">The log density of the unconstrained coordinate of that.</param>
internal sealed class ComputedPrior(Bounds bounds, Func<double, double> logDensityOfFree) : PriorModel
{
    private const double Step = 1e-3;

    public override string Word => "computed";

    public override string Summary => "";

    public override string Formula => "";

    public override IReadOnlyList<Parameter> Parameters { get; } = [new("lower", Domain.Real), new("upper", Domain.Real)];

    public override Support Support => new(Domain.Real, bounds.HasLower ? 0 : -1, bounds.HasUpper ? 1 : -1);

    public Prior Bind() => new(this, bounds.HasLower ? bounds.Lower : 0, bounds.HasUpper ? bounds.Upper : 0);

    public override PriorKernel<T> Kernel<T>() => new ByLane<T>(bounds, logDensityOfFree);

    private sealed class ByLane<T>(Bounds bounds, Func<double, double> f) : PriorKernel<T> where T : struct, IReal<T>
    {
        public override T LogDensity(T theta, ReadOnlySpan<double> constants) => At(bounds.ToFree(theta));

        public override T Slope(T theta, ReadOnlySpan<double> constants)
        {
            T free = bounds.ToFree(theta);
            return (At(free + Step) - At(free - Step)) / (2 * Step) * T.Exp(-bounds.LogJacobian(free));
        }

        public override T Curvature(T theta, ReadOnlySpan<double> constants)
        {
            T free = bounds.ToFree(theta), rate = T.Exp(-bounds.LogJacobian(free));
            T bend = (At(free + Step) - 2 * At(free) + At(free - Step)) / (Step * Step);
            return bend * rate * rate - Slope(theta, constants) * (1 / (theta - bounds.Lower) - 1 / (bounds.Upper - theta));
        }

        /// <summary>The log density of θ at a coordinate.</summary>
        private T At(T free)
        {
            T logs = free;
            for (int lane = 0; lane < T.Count; lane++)
                Lane.At(ref logs, lane) = f(Lane.Of(free, lane));
            return logs - bounds.LogJacobian(free);
        }
    }
}
