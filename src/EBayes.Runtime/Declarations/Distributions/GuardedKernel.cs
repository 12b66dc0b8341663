using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;

namespace EBayes.Distributions;

/// <summary>A kernel whose formulas may cancel, with each lane far in a tail passed to <see cref="CheckedFormulas"/>.</summary>
/// <remarks>A tail, hazard or quantile whose digits no route keeps is NaN. A term of the likelihood is then the best found.</remarks>
internal sealed class GuardedKernel<T>(DistributionModel model) : DistributionKernel<T> where T : struct, IReal<T>
{
    /// <summary>A tail above this keeps eleven digits, even as 1 less the other tail.</summary>
    private const double Small = 1e-5, LogSmall = -11.5;

    private readonly DistributionKernel<T> plain = model.Kernel<T>();
    private readonly CheckedFormulas formulas = new(model);
    private readonly Cancellation mayCancel = model.MayCancel;
    private readonly DerivativeLayout layout = new(model.Parameters.Count);
    private readonly FormKernel<T>?[] forms = new FormKernel<T>?[model.Forms.Count];

    public override T LogDensity(T x, ReadOnlySpan<T> parameters) => plain.LogDensity(x, parameters);

    public override T LogSurvival(T x, ReadOnlySpan<T> parameters) =>
        Checked(Tail.Survival, plain.LogSurvival(x, parameters), x, parameters);

    public override T LogCdf(T x, ReadOnlySpan<T> parameters) => Checked(Tail.Cdf, plain.LogCdf(x, parameters), x, parameters);

    public override T LogHazard(T x, ReadOnlySpan<T> parameters)
    {
        T log = plain.LogHazard(x, parameters);
        CheckHazard(x, parameters, new Span<T>(ref log));
        return OrNone(log, x, parameters);
    }

    public override void LogHazardDerivatives(T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        plain.LogHazardDerivatives(x, parameters, jet);
        CheckHazard(x, parameters, jet);
        jet[0] = OrNone(jet[0], x, parameters);
    }

    public override T Quantile(T cumulativeHazard, ReadOnlySpan<T> parameters)
    {
        T x = plain.Quantile(cumulativeHazard, parameters);
        T far = IsFarQuantile(cumulativeHazard);
        Span<double> point = stackalloc double[parameters.Length];
        for (int lane = 0; lane < T.Count && T.Any(far); lane++)
        {
            if (Lane.IsSet(far, lane))
                Lane.At(ref x, lane) = CheckedQuantile(Lane.Of(x, lane), Lane.Of(cumulativeHazard, lane), Pick(parameters, lane, point));
        }

        return x;
    }

    public override T LogQuantile(T cumulativeHazard, ReadOnlySpan<T> parameters)
    {
        T log = plain.LogQuantile(cumulativeHazard, parameters);
        if (!T.Any(IsFarQuantile(cumulativeHazard)))
            return log;
        T x = Quantile(cumulativeHazard, parameters);
        return T.Choose(IsSame(x, plain.Quantile(cumulativeHazard, parameters)), log, T.Log(x));
    }

    public override T LogNeverFailing(ReadOnlySpan<T> parameters) => plain.LogNeverFailing(parameters);

    public override void AddLogDensity(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        plain.AddLogDensity(order, times, weights, parameters, sums);

    public override void AddLogSurvival(
        int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Add(Tail.Survival, order, times, weights, parameters, sums);

    public override void AddLogCdf(int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        Add(Tail.Cdf, order, times, weights, parameters, sums);

    public override void AddLogDensityGradient(ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums) =>
        plain.AddLogDensityGradient(times, weights, parameters, sums);

    public override T DensityFormTerm(int index, bool isCount, T x, ReadOnlySpan<T> parameters) =>
        plain.DensityFormTerm(index, isCount, x, parameters);

    public override FormKernel<T> Form(int index) => forms[index] ??=
        MayCancel(model.Forms[index].Tail) ? new GuardedForm<T>(plain.Form(index), model.Forms[index], this) : plain.Form(index);

    /// <summary>Digits are lost steadily along a tail, so formulas that hold where it is 1e-16 need no check before that.</summary>
    internal override DistributionKernel<T> ForMean(ReadOnlySpan<T> parameters, bool isSigned) =>
        Holds(37, parameters) && (!isSigned || Holds(1e-16, parameters)) ? plain : this;

    /// <summary>The lanes where a tail is tiny, or nearly 1, or no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static T IsFar(T logTail) => ~(logTail > LogSmall & logTail < -Small);

    private static T IsSame(T left, T right) => left <= right & left >= right;

    private static Span<double> Pick(ReadOnlySpan<T> values, int lane, Span<double> into)
    {
        for (int i = 0; i < values.Length; i++)
            into[i] = Lane.Of(values[i], lane);
        return into;
    }

    private static void Put(ReadOnlySpan<double> values, int lane, Span<T> into)
    {
        for (int i = 0; i < values.Length; i++)
            Lane.At(ref into[i], lane) = values[i];
    }

    private bool MayCancel(Tail tail) => mayCancel.Includes(tail == Tail.Survival ? Cancellation.Survival : Cancellation.Cdf);

    private bool Holds(T cumulativeHazard, ReadOnlySpan<T> parameters) =>
        !T.Any(IsFarQuantile(cumulativeHazard))
        || !T.Any(~IsSame(Quantile(cumulativeHazard, parameters), plain.Quantile(cumulativeHazard, parameters)));

    private T IsFarQuantile(T cumulativeHazard) => mayCancel.Includes(Cancellation.Quantile)
        ? IsFar(-cumulativeHazard) & cumulativeHazard > 0 & cumulativeHazard < double.PositiveInfinity
        : 0;

    /// <summary>The logarithm of a tail near 1 has the digits of the other tail, so it is that one which is checked.</summary>
    private T Checked(Tail tail, T log, T x, ReadOnlySpan<T> parameters)
    {
        T far = IsFar(log);
        Span<double> point = stackalloc double[parameters.Length];
        for (int lane = 0; lane < T.Count && T.Any(far); lane++)
        {
            ref double value = ref Lane.At(ref log, lane);
            Tail small = Math.Abs(value) <= Small ? tail.Other() : tail;
            if (!Lane.IsSet(far, lane) || !MayCancel(small))
                continue;
            Tracked found = formulas.LogTail(small, Lane.Of(x, lane), Pick(parameters, lane, point));
            value = !CheckedFormulas.IsUsable(found) ? double.NaN : small == tail ? found.Value : LogSpace.Complement(found.Value);
        }

        return log;
    }

    /// <summary>There is no hazard beyond an end that no unit outlives.</summary>
    private T OrNone(T logHazard, T x, ReadOnlySpan<T> parameters) => !model.HasMovingEnd ? logHazard
        : T.Choose(plain.LogSurvival(x, parameters) <= double.NegativeInfinity, double.NaN, logHazard);

    private void CheckHazard(T x, ReadOnlySpan<T> parameters, Span<T> jet)
    {
        if (!mayCancel.Includes(Cancellation.Hazard))
            return;

        // ln f − ln h is ln S to enough digits to tell a far tail, and spares a quadrature. In the lower tail h is about f.
        T logSurvival = plain.LogDensity(x, parameters) - jet[0];
        T far = mayCancel.Includes(Cancellation.Density) ? IsFar(logSurvival) : ~(logSurvival > LogSmall & logSurvival < Small);
        Span<double> point = stackalloc double[parameters.Length], found = stackalloc double[jet.Length];
        for (int lane = 0; lane < T.Count && T.Any(far); lane++)
        {
            if (!Lane.IsSet(far, lane))
                continue;
            if (CheckedFormulas.IsUsable(formulas.LogHazard(Lane.Of(x, lane), Pick(parameters, lane, point), found)))
                found[0] = Tails.OrLogZero<Scalar>(found[0]).Value;
            else
                found.Fill(double.NaN);
            Put(found, lane, jet);
        }
    }

    private double CheckedQuantile(double x, double cumulativeHazard, ReadOnlySpan<double> point)
    {
        if (formulas.IsQuantile(x, cumulativeHazard, point))
            return x;
        double root = NumericalQuantile.Solve(model.Guarded<Scalar>(), model.Support, cumulativeHazard, Lane.Vectors<Scalar>(point)).Value;
        if (formulas.IsQuantile(root, cumulativeHazard, point))
            return root;

        // A root that overflows, or rounds to an end of the support, cannot be put back into the tail.
        double end = cumulativeHazard > 1 ? model.Support.Upper(point) : model.Support.Lower(point);
        bool isAtEnd = root == end || (double.IsFinite(end) && Math.Abs(root - end) <= 1e-15 * Math.Abs(end) + 1e-300);
        return isAtEnd ? end : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Tail tail, int order, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> sums)
    {
        if (!MayCancel(tail))
        {
            plain.AddLogTail(tail, order, times, weights, parameters, sums);
            return;
        }

        Span<T> total = Lane.Vectors<T>(stackalloc double[layout.Length(order) * T.Count]);
        plain.AddLogTail(tail, order, times, weights, parameters, total);
        T sign = tail == Tail.Survival ? 1 : -1, farthest = double.NegativeInfinity, weight = 0;
        for (int i = 0; i < times.Length; i++)
        {
            T beyond = sign * times[i] > farthest & T.Abs(weights[i]) > 0;
            (farthest, weight) = (T.Choose(beyond, sign * times[i], farthest), T.Choose(beyond, weights[i], weight));
        }

        // No term is above 0, so the sum bounds the farthest one, which loses the most digits.
        T doubtful = T.Abs(weight) > 0 & ~(T.Abs(total[0] / weight) < -LogSmall);
        if (T.Any(doubtful) && LosesDigits(tail, sign * farthest, doubtful, parameters) is var lost && T.Any(lost))
            Replace(tail, order, lost, times, weights, parameters, total);
        for (int k = 0; k < total.Length; k++)
            sums[k] += total[k];
    }

    private T LosesDigits(Tail tail, T x, T doubtful, ReadOnlySpan<T> parameters)
    {
        doubtful &= ~(T.Abs(plain.LogTail(tail, x, parameters)) < -LogSmall);
        Span<double> point = stackalloc double[parameters.Length];
        for (int lane = 0; lane < T.Count && T.Any(doubtful); lane++)
        {
            if (Lane.IsSet(doubtful, lane)
                && CheckedFormulas.IsAccurate(formulas.Formula(tail, Lane.Of(x, lane), Pick(parameters, lane, point))))
                Lane.At(ref doubtful, lane) = 0;
        }

        return doubtful;
    }

    /// <summary>Sums some lanes again, with each far term checked.</summary>
    private void Replace(
        Tail tail, int order, T lanes, ReadOnlySpan<T> times, ReadOnlySpan<T> weights, ReadOnlySpan<T> parameters, Span<T> total)
    {
        Span<T> term = Lane.Vectors<T>(stackalloc double[total.Length * T.Count]);
        Span<double> point = stackalloc double[parameters.Length], found = stackalloc double[total.Length];
        foreach (ref T sum in total)
            sum &= ~lanes;
        for (int i = 0; i < times.Length; i++)
        {
            term.Clear();
            plain.AddLogTail(tail, order, [times[i]], [1], parameters, term);
            T far = lanes & T.Abs(weights[i]) > 0 & ~(T.Abs(term[0]) < -LogSmall);
            for (int lane = 0; lane < T.Count; lane++)
            {
                if (!Lane.IsSet(far, lane))
                    continue;
                formulas.LogTail(tail, Lane.Of(times[i], lane), Pick(parameters, lane, point), found);
                Put(found, lane, term);
            }

            term[0] = Tails.OrLogZero(term[0]);
            for (int k = 0; k < total.Length; k++)
                total[k] += Tails.Weigh(weights[i] & lanes, term[k]);
        }
    }
}
