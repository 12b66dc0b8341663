using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>The chance that one of some independent lives ends before the others, as a function of all their parameters.</summary>
internal sealed class FirstFailureFunction(Target target, DistributionModel each, int lives, int first)
    : TargetFunction(target, new(lives * each.Parameters.Count), Bounds.Of(Domain.UnitInterval))
{
    private readonly FirstFailure integral = new(each, lives);
    private readonly DistributionKernel<Scalar> kernel = each.Kernel<Scalar>();

    /// <summary>With a life that may never end, the chances need not add up to 1.</summary>
    private readonly ExponentialForm[] forms = each.IsImproper ? [] : [.. each.Forms];

    public override bool IsIntegral => true;

    public override long TakeWork()
    {
        (long work, integral.Work) = (integral.Work, 0);
        return work;
    }

    public override string WhyNotFinite(ReadOnlySpan<double> point) => "at the estimate the integral for this chance does not settle";

    protected override T Evaluate<T>(ReadOnlySpan<T> points) => T.Exp(EvaluateLog(points));

    protected override T EvaluateLog<T>(ReadOnlySpan<T> points)
    {
        Span<double> point = stackalloc double[points.Length];
        T logs = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = Lane.Of(points[i], lane);
            if (!TryProportional(point, out Lane.At(ref logs, lane)))
                Write(0, point, new Span<double>(ref Lane.At(ref logs, lane)));
        }

        return logs;
    }

    protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => ExponentiateLog(point, jet);

    protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet) => Write(2, point, jet);

    /// <summary>
    /// Lives that differ only in the m of S = exp(−m · g(x)) end first in proportion to it, and two with F so, inversely.
    /// </summary>
    private bool TryProportional(ReadOnlySpan<double> point, out double log)
    {
        for (int index = 0, size = each.Parameters.Count; index < forms.Length; index++)
        {
            bool holds = forms[index].Tail == Tail.Survival || lives == 2;
            for (int i = size; i < point.Length; i++)
                holds &= i % size == forms[index].Parameter || point[i] == point[i % size];
            if (!holds)
                continue;

            ReadOnlySpan<Scalar> all = Lane.Vectors<Scalar>(point);
            FormKernel<Scalar> form = kernel.Form(index);
            double own = form.LogMultiplier(all.Slice(first * size, size)).Value, odds = double.NegativeInfinity;
            for (int life = 0; life < lives; life++)
                odds = life == first ? odds : Numerics.LogAddExp(odds, form.LogMultiplier(all.Slice(life * size, size)).Value - own);
            log = -Numerics.Log1PExp(forms[index].Tail == Tail.Survival ? odds : -odds);
            return true;
        }

        log = double.NaN;
        return false;
    }

    private void Write(int order, ReadOnlySpan<double> point, Span<double> jet)
    {
        integral.WriteLog(first, order, double.NegativeInfinity, double.PositiveInfinity, point, jet);
        jet[0] = Math.Min(jet[0], 0);
    }
}
