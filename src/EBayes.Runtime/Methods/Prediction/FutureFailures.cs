using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Streams;
using EBayes.Targets;

namespace EBayes.Prediction;

/// <summary>The number of failures within a horizon among a sample's running units, at given parameters: a sum of binomials.</summary>
internal sealed class FutureFailures
{
    /// <summary>The variance beyond which a binomial is drawn as a normal.</summary>
    private const double NearlyNormal = 400;

    private readonly List<(double Units, double Hazard)> groups = [];

    public double Units { get; private set; }

    public double Mean { get; private set; }

    public double Variance { get; private set; }

    /// <summary>Takes the running units. Unless the gradient is empty, it adds that of the mean to it, as a jet.</summary>
    public FutureFailures Load(
        Likelihood likelihood, WeightedTimes running, FailuresTarget target, ReadOnlySpan<double> point, Span<double> gradient = default)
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
            (Mean, Variance) = (Mean + units * chance, Variance + units * chance * (1 - chance));
            groups.Add((units, early > 0 ? -Numerics.Log1P(-chance) : late));
            if (!gradient.IsEmpty && Math.Exp(-late) > 0)
                AddHazard(likelihood, 1, age, target.Horizon, pattern, units * Math.Exp(-late), point, gradient);
            if (!gradient.IsEmpty && target.From > 0 && chance > 0)
                AddHazard(likelihood, 1, age, target.From, pattern, -units * Math.Exp(-early), point, gradient);
        }

        return this;
    }

    public double Draw(ref RandomStream<Scalar> stream)
    {
        double failures = 0;
        foreach ((double units, double hazard) in groups)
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
