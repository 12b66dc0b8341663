using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Targets;
using MathNet.Numerics.Statistics;

namespace EBayes.Mcmc.Summaries;

/// <summary>One target's values at the kept draws, or for a prediction one future from each, and the estimates that they give.</summary>
internal sealed class TargetDraws(int count, bool wide) : IExpectation, IQuantiles
{
    public const int Batches = 30;
    public const int TypicalValues = 9;

    private readonly double[] whole = new double[count];
    private readonly double[] batch = new double[count / Batches];
    private readonly Dictionary<Decision, MomentTerms[]> terms = [];
    private Range window = ..;

    public double[] Values { get; } = new double[count];

    /// <summary>ln |value|. Only a rule in moments reads them.</summary>
    public double[] Logs { get; } = new double[count];

    /// <summary>After <see cref="Estimate"/>, the least of its moments' sums in units of their greatest terms.</summary>
    public double Carriers { get; private set; }

    public void Load(DrawTable table, TargetFunction function)
    {
        bool fromLog = function.IsPositive && !function.Target.IsParameter && function is not Predictand;
        for (int i = 0; i < Values.Length; i++)
        {
            double working = fromLog ? function.LogValue(table[i]) : (function as Predictand)?.Draw(table[i]) ?? function.Value(table[i]);
            (Values[i], Logs[i]) = fromLog ? (Math.Exp(working), working) : (working, Math.Log(Math.Abs(working)));
        }
    }

    /// <summary>The Bayes estimate; NaN if the rule gives none.</summary>
    public double Estimate(Decision decision) => EstimateFrom(decision, 0, whole);

    /// <summary>The standard error of <see cref="Estimate"/>, given that of the draws' mean.</summary>
    /// <remarks>
    /// The two are in the ratio of their spreads over consecutive batches. Either spread alone is rough, and too small for a slow chain.
    /// </remarks>
    public double MonteCarloError(Decision decision, double errorOfMean)
    {
        Span<double> estimates = stackalloc double[Batches], means = stackalloc double[Batches];
        for (int i = 0; i < Batches; i++)
        {
            estimates[i] = EstimateFrom(decision, i * batch.Length, batch);
            means[i] = Spread.Of(Values.AsSpan(i * batch.Length, batch.Length)).Mean;
        }

        // Rounding the ratio makes it exactly 1 for any rule that gives the mean. Draws that are constant or overflow give no ratio.
        double spread = Spread.Of(estimates).Deviation;
        double error = (float)(spread / Spread.Of(means).Deviation) * errorOfMean;
        return error is > 0 and < double.PositiveInfinity ? error : spread / Math.Sqrt(Batches);
    }

    public double Expect(Penalty penalty)
    {
        ReadOnlySpan<double> values = Values.AsSpan(window);
        double sum = 0;
        foreach (double value in values)
            sum += penalty.At(value);
        return sum / values.Length;
    }

    /// <summary>A quantile of the window, which <see cref="FromOrder"/> has copied.</summary>
    double IQuantiles.Quantile(double probability) => ArrayStatistics.QuantileCustomInplace(
        Values.AsSpan(window).Length == whole.Length ? whole : batch, probability, QuantileDefinition.R7);

    /// <summary>The estimate from as many draws as the scratch array holds.</summary>
    private double EstimateFrom(Decision decision, int start, double[] scratch)
    {
        (window, Carriers) = (start..(start + scratch.Length), double.PositiveInfinity);
        double estimate = decision.Rule == RuleKind.Moments ? FromMoments(decision) : FromOrder(decision, scratch);
        window = ..;
        return estimate;
    }

    private double FromMoments(Decision decision)
    {
        if (!terms.TryGetValue(decision, out MomentTerms[]? needed))
            terms[decision] = needed = Array.ConvertAll(decision.Moments, moment => new MomentTerms(moment));

        Span<double> moments = stackalloc double[needed.Length];
        Span<double> logMoments = stackalloc double[needed.Length];
        for (int i = 0; i < needed.Length; i++)
        {
            needed[i].Fill(Values.AsSpan(window), Logs.AsSpan(window), [], wide);
            double sum = 0;
            foreach (double term in needed[i].Terms)
                sum += term;
            (moments[i], logMoments[i]) = needed[i].From(sum / needed[i].Terms.Length);
            if (needed[i].Offset != 0)
                Carriers = Math.Min(Carriers, needed[i].Terms.Length + sum);
        }

        return decision.FromMoments(moments, logMoments);
    }

    private double FromOrder(Decision decision, double[] scratch)
    {
        Values.AsSpan(window).CopyTo(scratch);
        if (scratch.Contains(double.NaN))
            return double.NaN;
        if (decision.Rule == RuleKind.Quantile)
            return decision.FromQuantiles(this);

        Span<double> typical = stackalloc double[TypicalValues];
        for (int i = 0; i < TypicalValues; i++)
            typical[i] = ArrayStatistics.OrderStatisticInplace(scratch, 1 + (int)((i + 0.5) / TypicalValues * scratch.Length));
        return decision.Minimise(this, typical);
    }
}
