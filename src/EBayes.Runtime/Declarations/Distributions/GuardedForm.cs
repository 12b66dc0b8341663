using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Distributions;

/// <summary>A form whose tail may cancel. Far out, g is taken from the checked tail, of which it is minus the logarithm at m = 1.</summary>
internal sealed class GuardedForm<T>(FormKernel<T> plain, ExponentialForm form, GuardedKernel<T> kernel) : FormKernel<T>
    where T : struct, IReal<T>
{
    public override T Term(T x, ReadOnlySpan<T> parameters)
    {
        T term = plain.Term(x, parameters);
        T far = GuardedKernel<T>.IsFar(-term);
        if (!T.Any(far))
            return term;

        Span<T> unit = Lane.Vectors<T>(stackalloc double[parameters.Length * T.Count]);
        parameters.CopyTo(unit);
        unit[form.Parameter] = plain.Solve(0, parameters);
        T found = -kernel.LogTail(form.Tail, x, unit);
        return T.Choose(far & Lane.IsFinite(found), found, term);
    }

    public override T LogTerm(T x, ReadOnlySpan<T> parameters) => plain.LogTerm(x, parameters);

    public override T LogTermDerivative(T x, ReadOnlySpan<T> parameters) => plain.LogTermDerivative(x, parameters);

    public override T LogMultiplier(ReadOnlySpan<T> parameters) => plain.LogMultiplier(parameters);

    public override T Solve(T logMultiplier, ReadOnlySpan<T> parameters) => plain.Solve(logMultiplier, parameters);

    public override T Slope(ReadOnlySpan<T> parameters) => plain.Slope(parameters);

    public override void SolveBoth(T logMultiplier, T slope, ReadOnlySpan<T> parameters, Span<T> solution) =>
        plain.SolveBoth(logMultiplier, slope, parameters, solution);
}
