using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>The number of failures within a horizon among a sample's running units, at given parameters: a sum of binomials.</summary>
internal sealed class FutureFailures
{
    /// <summary>The variance beyond which a binomial is drawn as a normal.</summary>
    private const double NearlyNormal = 400;

    private readonly List<(double Units, double Hazard, double Early, double Late)> groups = [];

    public double Units { get; private set; }

    public double Mean { get; private set; }

    public double Variance { get; private set; }

    /// <summary>Takes the running units.</summary>
    public FutureFailures Load(Likelihood likelihood, WeightedTimes running, FailuresTarget target, ReadOnlySpan<double> point)
    {
        groups.Clear();
        (Units, Mean, Variance) = (running.Units, 0, 0);
        for (int i = 0; i < running.Count; i++)
        {
            (double age, double units, int pattern, double early, double late) =
                (running.Times[i], running.Weights[i], running.PatternAt(i), 0, 0);
            AddHazard(likelihood, 0, age, target.Horizon, pattern, 1, point, new Span<double>(ref late));
            if (target.From > 0)
                AddHazard(likelihood, 0, age, target.From, pattern, 1, point, new Span<double>(ref early));
            double chance = late <= early ? 0 : -Math.Exp(-early) * Numerics.ExpM1(early - late);
            double hazard = early > 0 ? -Numerics.Log1P(-chance) : late;
            (Mean, Variance) = (Mean + units * chance, Variance + units * chance * Math.Exp(-hazard));
            groups.Add((units, hazard, early, late));
        }

        return this;
    }

    /// <summary>Takes the running units at a sample's estimate, and gives the score of their count.</summary>
    /// <remarks>Survivors are reckoned beside the likeliest one, since all their chances may be too small for a double.</remarks>
    public CountScore Score(Likelihood likelihood, WeightedTimes running, FailuresTarget target, MaximumLikelihoodFit fit)
    {
        Load(likelihood, running, target, fit.Parameters);
        (double least, double survivors) = (groups.Select(group => group.Hazard).DefaultIfEmpty().Min(), 0);
        if (!(Mean > 0 && double.IsFinite(least)))
            return new(Units, least, 0, 1);

        double[] gradient = new double[likelihood.Layout.Length(1)];
        foreach ((int i, (double units, double own, double early, double late)) in groups.Index())
        {
            (double age, int pattern, double weight) = (running.Times[i], running.PatternAt(i), units * Math.Exp(least - late));
            survivors += units * Math.Exp(least - own);
            if (weight > 0)
                AddHazard(likelihood, 1, age, target.Horizon, pattern, weight, fit.Parameters, gradient);
            if (target.From > 0 && own > 0)
                AddHazard(likelihood, 1, age, target.From, pattern, -units * Math.Exp(least - early), fit.Parameters, gradient);
        }

        double hazard = Mean < Units / 2 ? -Numerics.Log1P(-Mean / Units) : least - Math.Log(survivors / Units);
        double sharpness = Variance > 1e-100 ? Mean * Math.Exp(-hazard) / Variance : 1;
        return new(Units, hazard, fit.StandardError(gradient) / (survivors * hazard), sharpness);
    }

    public double Draw(ref RandomStream<Scalar> stream)
    {
        double failures = 0;
        foreach ((double units, double hazard, _, _) in groups)
            failures += Binomial(units, hazard, ref stream);
        return failures;
    }

    /// <summary>A draw from the one binomial that has about this mean and variance, which needs no pass over the units.</summary>
    public double DrawPooled(ref RandomStream<Scalar> stream)
    {
        double units = Math.Min(Math.Ceiling(Mean * Mean / Math.Max(Mean - Variance, 0)), Units);
        return Binomial(units, -Numerics.Log1P(-Mean / units), ref stream);
    }

    private static double Binomial(double units, double hazard, ref RandomStream<Scalar> stream)
    {
        double chance = -Numerics.ExpM1(-hazard), variance = units * chance * (1 - chance);
        if (!(variance > NearlyNormal))
            return chance < 0.5 ? Count(units, hazard, ref stream) : units - Count(units, -Math.Log(chance), ref stream);
        stream.NextNormals(out Scalar normal, out _);
        return Math.Round(units * chance + Math.Sqrt(variance) * normal.Value);
    }

    /// <summary>Counts the standard exponentials, among so many, that are below a limit, by their spacings.</summary>
    private static double Count(double units, double limit, ref RandomStream<Scalar> stream)
    {
        (double count, double reached) = (0, 0);
        while (count < units && (reached += stream.NextExponential().Value / (units - count)) < limit)
            count++;
        return count;
    }

    private static void AddHazard(
        Likelihood likelihood, int order, double age, double horizon, int pattern, double weight, ReadOnlySpan<double> at,
        Span<double> sums)
    {
        Bounds support = likelihood.Data.Support;
        if (age > support.Lower)
            likelihood.AddLogSurvival(order, age, pattern, weight, at, sums);
        if (age + horizon >= support.Upper)
            sums[0] = double.PositiveInfinity;
        else if (age + horizon > support.Lower)
            likelihood.AddLogSurvival(order, age + horizon, pattern, -weight, at, sums);
    }
}
