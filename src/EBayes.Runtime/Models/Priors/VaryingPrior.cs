using EBayes.Compiled;

namespace EBayes.Priors;

/// <summary>A prior that reads its two constants from a list which its owner changes. Its support does not move.</summary>
/// <param name="prior">The prior.</param>
/// <param name="list">The list.</param>
/// <param name="start">Where in it the constants are.</param>
internal sealed class VaryingPrior(PriorModel prior, double[] list, int start) : PriorModel
{
    public override string Word => prior.Word;

    public override string Summary => prior.Summary;

    public override string Formula => prior.Formula;

    public override IReadOnlyList<Parameter> Parameters => prior.Parameters;

    public override Support Support => prior.Support;

    public override PriorKernel<T> Kernel<T>() => new Formulas<T>(prior.Kernel<T>(), list.AsMemory(start, 2));

    private sealed class Formulas<T>(PriorKernel<T> kernel, Memory<double> present) : PriorKernel<T> where T : struct, IReal<T>
    {
        public override T LogDensity(T theta, ReadOnlySpan<double> constants) => kernel.LogDensity(theta, present.Span);

        public override T Slope(T theta, ReadOnlySpan<double> constants) => kernel.Slope(theta, present.Span);

        public override T Curvature(T theta, ReadOnlySpan<double> constants) => kernel.Curvature(theta, present.Span);
    }
}
