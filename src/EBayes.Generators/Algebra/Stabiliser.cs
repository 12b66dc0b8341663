using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Algebra;

/// <summary>Rewrites a formula so that it neither cancels nor overflows where its value does not.</summary>
/// <remarks>
/// It works from the leaves up. Powers become one exponential of a sum of logarithms, <see cref="Differences"/> removes the
/// subtractions that it can, and <see cref="Logarithms"/> takes each logarithm without forming its argument.
/// </remarks>
internal sealed class Stabiliser
{
    private readonly Assumptions known;
    private readonly Logarithms logarithms;
    private readonly Differences differences;

    public Stabiliser(Assumptions known)
    {
        this.known = known;
        logarithms = new(known);
        differences = new(known, logarithms);
    }

    public Expr Stabilise(Expr expr) => Settle(expr.Simplify(known));

    /// <summary>The stable logarithm of a positive formula.</summary>
    public Expr Log(Expr expr) => LogOfStable(Stabilise(expr));

    /// <summary>Stabilises what has been built from stable parts, and leaves those as they are.</summary>
    public Expr Settle(Expr expr) => expr.Rewrite(part => part switch
    {
        Call { Function: Function.Log } log => logarithms.Of(log.Argument),
        Call { Function: Function.NormalQuantileFromLog, Argument: Call { Function: Function.Log1MExp } complement } =>
            -Apply(Function.NormalQuantileFromLog, complement.Argument),
        Call { Function: Function.Cos } cos when differences.Remove(Math.PI / 2 - cos.Argument) is Product gap => Apply(Function.Sin, gap),
        Power { Exponent: Constant n } when 2 * n.Value % 1 == 0 => logarithms.MergeExponentials(part),
        Power power => Exp(power.Exponent * logarithms.Of(power.Base)),
        Sum sum => differences.Remove(logarithms.Tidy(sum)),
        _ => logarithms.MergeExponentials(part),
    });

    public Expr LogOfStable(Expr expr) => logarithms.Of(Settle(expr));
}
