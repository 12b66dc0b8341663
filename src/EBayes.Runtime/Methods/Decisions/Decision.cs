using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Decisions;

/// <summary>A loss's Bayes rule, for any way of taking posterior expectations. It serves one thread.</summary>
/// <remarks>The rule of a balanced loss is the declared one's, under the posterior mixed with a point mass at the anchor.</remarks>
internal sealed class Decision
{
    private readonly double level, weight;
    private double anchor = double.NaN;

    public Decision(Loss loss)
    {
        (Loss, Rule, Kernel) = (loss, loss.Model.Rule, loss.Model.Kernel<Scalar>());
        NeedsPositive = loss.Model.NeedsPositive(loss.Constants);
        (level, weight) = (loss.Model.QuantileLevel(loss.Constants), loss.Balance);

        // With all the weight on the anchor, the rule is a formula in no expectation at all.
        Rule = weight == 1 ? RuleKind.Moments : Rule;
        Moments = new Moment[Rule == RuleKind.Moments && weight < 1 ? loss.Model.MomentCount : 0];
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

    /// <summary>Whether they have a meaning where the target is 0, as a count may be.</summary>
    public bool AllowsZero =>
        double.IsFinite(Unbalanced(PenaltyKind.Loss, 1, 0)) && Array.TrueForAll(Moments, moment => moment is { Power: >= 0, Logs: 0 });

    /// <summary>The expectations that the rule uses; none unless it is a formula in them.</summary>
    public Moment[] Moments { get; }

    /// <summary>The expectations that must be finite for the estimate of a target with this range to exist.</summary>
    public Moment[] Requirements(Bounds range) => Rule == RuleKind.Numerical ? Growth.Of(new(PenaltyKind.Slope, 1, this), range) : Moments;

    /// <summary>Takes the anchor of the target that the next estimates are for.</summary>
    public void Aim(Anchors? anchors, int target) => anchor = anchors?[target] ?? double.NaN;

    /// <summary>L(d, θ), or its slope in d, with the anchor's share.</summary>
    public double Cost(PenaltyKind kind, double estimate, double truth) => weight == 0 ? Unbalanced(kind, estimate, truth)
        : weight * Unbalanced(kind, estimate, anchor) + (weight == 1 ? 0 : (1 - weight) * Unbalanced(kind, estimate, truth));

    public double Unbalanced(PenaltyKind kind, double estimate, double truth) =>
        (kind == PenaltyKind.Loss ? Kernel.Loss(estimate, truth, Loss.Constants) : Kernel.Slope(estimate, truth, Loss.Constants)).Value;

    /// <summary>The estimate from the posterior's moments and ln of their sizes, which it may overwrite.</summary>
    public double FromMoments(Span<double> moments, Span<double> logMoments)
    {
        Balance(Lane.Vectors<Scalar>(moments), Lane.Vectors<Scalar>(logMoments));
        return weight == 1 ? anchor : Kernel.Rule(Lane.Vectors<Scalar>(moments), Lane.Vectors<Scalar>(logMoments), Loss.Constants).Value;
    }

    /// <summary>Turns the posterior's moments into those of its mixture with the anchor.</summary>
    public void Balance<T>(Span<T> moments, Span<T> logMoments) where T : struct, IReal<T>
    {
        for (int i = 0; i < Moments.Length && weight > 0; i++)
        {
            (Moment moment, double log) = (Moments[i], Math.Log(Math.Abs(anchor)));
            double sign = (anchor < 0 ? Math.Pow(-1, moment.Power) : 1) * Math.Pow(Math.Sign(double.IsNaN(log) ? 0 : log), moment.Logs);
            T own = MomentTerms.Exponent(moment, anchor, log) + (moment.Logs == 0 ? 0 : moment.Logs * Math.Log(Math.Abs(log)));
            T top = T.Max(own, logMoments[i]), isNegative = moments[i] < 0;
            T mean = weight * sign * T.Exp(own - top) + (1 - weight) * T.Choose(isNegative, -1, 1) * T.Exp(logMoments[i] - top);

            // Beside 1, as under a small LINEX constant, the digits are in the logarithms.
            T excess = weight * T.ExpM1(own - top) + (1 - weight) * T.ExpM1(logMoments[i] - top);
            logMoments[i] = top + T.Choose(~isNegative & (T)sign > 0 & excess > -0.5, T.Log1P(excess), T.Log(T.Abs(mean)));
            moments[i] = T.Choose(mean < 0, -1, 1) * T.Exp(logMoments[i]);
        }
    }

    /// <summary>The estimate of a quantile rule. It is the anchor wherever the point mass there spans the rule's level.</summary>
    public double FromQuantiles(IQuantiles posterior)
    {
        if (weight == 0)
            return posterior.Quantile(level);
        (double lower, double upper) = ((level - weight) / (1 - weight), level / (1 - weight));
        double least = lower > 0 ? Math.Max(anchor, posterior.Quantile(lower)) : anchor;
        return upper < 1 && least == anchor ? Math.Min(anchor, posterior.Quantile(upper)) : least;
    }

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
