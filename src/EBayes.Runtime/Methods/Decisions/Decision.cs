using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Decisions;

/// <summary>A loss's Bayes rule, for any way of taking posterior expectations. Threads may share it.</summary>
internal sealed class Decision
{
    public Decision(Loss loss)
    {
        (Loss, Rule, Kernel) = (loss, loss.Model.Rule, loss.Model.Kernel<Scalar>());
        NeedsPositive = loss.Model.NeedsPositive(loss.Constants);
        Probability = loss.Model.QuantileLevel(loss.Constants);
        Moments = new Moment[Rule == RuleKind.Moments ? loss.Model.MomentCount : 0];
        for (int i = 0; i < Moments.Length; i++)
        {
            Moment moment = Moments[i] = loss.Model.Moment(i, loss.Constants);
            NeedsPositive |= moment.Power < 0 || !double.IsInteger(moment.Power) || moment.Logs > 0;
        }
    }

    public Loss Loss { get; }

    public RuleKind Rule { get; }

    public LossKernel<Scalar> Kernel { get; }

    /// <summary>Whether the loss, or an expectation in its rule, has no meaning unless the target is above 0.</summary>
    public bool NeedsPositive { get; }

    /// <summary>The posterior probability below the estimate, for a quantile rule.</summary>
    public double Probability { get; }

    /// <summary>The expectations that the rule uses; none unless it is a formula in them.</summary>
    public Moment[] Moments { get; }

    /// <summary>The expectations that must be finite for the estimate of a target with this range to exist.</summary>
    public Moment[] Requirements(Bounds range) => Rule == RuleKind.Numerical ? Growth.Of(new(PenaltyKind.Slope, 1, this), range) : Moments;

    public double FromMoments(ReadOnlySpan<double> moments, ReadOnlySpan<double> logMoments) =>
        Kernel.Rule(Lane.Vectors<Scalar>(moments), Lane.Vectors<Scalar>(logMoments), Loss.Constants).Value;

    /// <summary>The estimate with the least expected loss; NaN if none is found.</summary>
    /// <param name="posterior">The target's distribution.</param>
    /// <param name="typical">
    /// A few values spread over its bulk, in rising order. A loss that is not convex may have a minimum between any two.
    /// </param>
    public double Minimise(IExpectation posterior, ReadOnlySpan<double> typical)
    {
        ExpectedSlope slope = new(this, posterior);
        double spread = Math.Max(typical[^1] - typical[0], 1e-12 * Math.Abs(typical[0]));
        double best = double.NaN, left = typical[0], atLeft = slope.At(left);
        if (atLeft >= 0)
            best = Beyond(ref slope, left, atLeft, -spread);
        for (int i = 1; i < typical.Length && !double.IsNaN(atLeft); i++)
        {
            double right = typical[i], atRight = slope.At(right);
            if (atLeft < 0 && atRight >= 0)
                best = Better(posterior, best, Search.Root(ref slope, left, atLeft, right, atRight, 1e-11 * (right - left)));
            (left, atLeft) = (right, atRight);
        }

        return double.IsNaN(atLeft) ? atLeft : atLeft < 0 ? Better(posterior, best, Beyond(ref slope, left, atLeft, spread)) : best;
    }

    /// <summary>Follows a falling expected loss out of the bulk, in growing strides.</summary>
    private double Beyond(ref ExpectedSlope slope, double from, double atFrom, double stride)
    {
        for (int step = 0; step < 60 && !double.IsNaN(atFrom); step++, stride *= 2)
        {
            double to = NeedsPositive ? Math.Max(from + stride, from / 8) : from + stride, atTo = slope.At(to);
            if (atTo * stride > 0)
                return Search.Root(ref slope, from, atFrom, to, atTo, 1e-12 * Math.Abs(to - from));
            (from, atFrom) = (to, atTo);
        }

        return double.NaN;
    }

    private double Better(IExpectation posterior, double known, double found)
    {
        if (double.IsNaN(known) || double.IsNaN(found))
            return double.IsNaN(known) ? found : known;
        double gain = posterior.Expect(new(PenaltyKind.Loss, known, this)) - posterior.Expect(new(PenaltyKind.Loss, found, this));
        return double.IsNaN(gain) ? gain : gain > 0 ? found : known;
    }

    private readonly struct ExpectedSlope(Decision decision, IExpectation posterior) : IFunction
    {
        public double At(double x) => posterior.Expect(new(PenaltyKind.Slope, x, decision));
    }
}
