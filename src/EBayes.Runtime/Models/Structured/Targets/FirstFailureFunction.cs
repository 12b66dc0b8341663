using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>The chance that one of some independent lives ends before the others, as a function of all their parameters.</summary>
internal sealed class FirstFailureFunction(Target target, DistributionModel each, int lives, int first)
    : TargetFunction(target, new(lives * each.Parameters.Count), Bounds.Of(Domain.UnitInterval))
{
    private readonly FirstFailure integral = new(each, lives);

    public override bool IsIntegral => true;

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
            Write(0, point, new Span<double>(ref Lane.At(ref logs, lane)));
        }

        return logs;
    }

    protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => ExponentiateLog(point, jet);

    protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet) => Write(2, point, jet);

    private void Write(int order, ReadOnlySpan<double> point, Span<double> jet)
    {
        integral.WriteLog(first, order, double.NegativeInfinity, double.PositiveInfinity, point, jet);
        jet[0] = Math.Min(jet[0], 0);
    }
}
