using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Quadrature;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>The number of failures within a horizon among the running units of the sample in hand: a sum of binomials.</summary>
internal sealed class FutureFailures(FailuresTarget target, Model model) : Predictand(target, model, new(0, 1L << 53), target.Sample)
{
    /// <summary>The variance beyond which a binomial is drawn as a normal.</summary>
    private const double NearlyNormal = 400;

    private readonly List<(double Units, double Hazard)> groups = [];
    private readonly (List<double>, List<double>) scratch = ([], []);
    private readonly Bounds support = model.Life.Support;
    private Outlook? own;

    public override bool IsCount => true;

    public override bool CanBeInfinite => false;

    /// <summary>Each unit's period holds either all of the support that it has left, or none.</summary>
    public override double? Certain
    {
        get
        {
            double failures = 0;
            for (int row = 0; row < Sample.Running.Count; row++)
            {
                (double from, double to) = (Sample.Running.Times[row] + target.From, Sample.Running.Times[row] + target.Horizon);
                if (to >= support.Upper && (target.From == 0 || from <= support.Lower))
                    failures += Sample.Running.Weights[row];
                else if (from < support.Upper && to > support.Lower)
                    return null;
            }

            return failures;
        }
    }

    public double Units => Sample.Running.Units;

    /// <summary>The count's mean at the point that was loaded last.</summary>
    public double Expected { get; private set; }

    /// <summary>Its variance there.</summary>
    public double Variance { get; private set; }

    /// <summary>It knows each unit's survival function.</summary>
    private Likelihood Lives => field ??= Model.CreateLikelihood(Workload.Single);

    /// <summary>Finds each running unit's chance at a point.</summary>
    public FutureFailures Load(ReadOnlySpan<double> point)
    {
        groups.Clear();
        (Expected, Variance) = (0, 0);
        for (int row = 0; row < Sample.Running.Count; row++)
        {
            (double units, double chance) = (Sample.Running.Weights[row], 0);
            double hazard = WriteChance(row, point, new Span<double>(ref chance));
            (Expected, Variance) = (Expected + units * chance, Variance + units * chance * Math.Exp(-hazard));
            groups.Add((units, hazard));
        }

        return this;
    }

    /// <summary>
    /// Loads a point, and gives the one hazard with which all the units would have the same mean, with the jet of its logarithm.
    /// </summary>
    /// <remarks>Survivors are reckoned beside the likeliest one, since all their chances may be too small for a double.</remarks>
    public double PooledHazard(ReadOnlySpan<double> point, Span<double> gradient)
    {
        gradient.Clear();
        (double least, double survivors) = (Load(point).groups.Select(group => group.Hazard).DefaultIfEmpty().Min(), 0);
        if (!(Expected > 0 && double.IsFinite(least)))
            return least;

        Span<double> jet = stackalloc double[gradient.Length];
        foreach ((int row, (double units, double own)) in groups.Index())
        {
            survivors += units * Math.Exp(least - own);
            WriteSurvival(row, target.Horizon, point, jet, least);
            Jet.Add(gradient, -units, jet);
            if (target.From > 0 && own > 0)
            {
                WriteSurvival(row, target.From, point, jet, least);
                Jet.Add(gradient, units, jet);
            }
        }

        double hazard = Expected < Units / 2 ? -Numerics.Log1P(-Expected / Units) : least - Math.Log(survivors / Units);
        foreach (ref double entry in gradient)
            entry /= survivors * hazard;
        return hazard;
    }

    public override Outlook OutlookAt(ReadOnlySpan<double> point, Outlook? earlier = null) =>
        (earlier as CountOutlook ?? new()).Load(Load(point).groups, scratch);

    public override Bump Typical(ReadOnlySpan<double> point) => new(Math.Log(Load(point).Expected + 1), 1 / Math.Sqrt(Expected + 1));

    public override double Draw(ReadOnlySpan<double> point, ref RandomStream<Scalar> stream)
    {
        double failures = 0;
        foreach ((double units, double hazard) in Load(point).groups)
            failures += Binomial(units, hazard, ref stream);
        return double.IsNaN(Expected) ? double.NaN : failures;
    }

    /// <summary>A draw from the one binomial that has about this mean and variance, which needs no pass over the units.</summary>
    public double DrawPooled(ref RandomStream<Scalar> stream)
    {
        double units = Math.Min(Math.Ceiling(Expected * Expected / Math.Max(Expected - Variance, 0)), Units);
        return Binomial(units, -Numerics.Log1P(-Expected / units), ref stream);
    }

    /// <summary>The first two powers and the exponentials have closed forms. Any other moment is a sum, and has no derivatives.</summary>
    protected override double Write(Moment moment, ReadOnlySpan<double> point, Span<double> jet)
    {
        if (moment is not ({ Power: 0, Logs: 0 } or { Power: 1 or 2, Rate: 0, Logs: 0 }))
        {
            jet.Fill(double.NaN);
            jet[0] = (own = OutlookAt(point, own)).Expect(new Term(moment), kink: double.NaN);
            return 0;
        }

        Span<double> chance = stackalloc double[jet.Length], variance = stackalloc double[jet.Length];
        for (int row = 0; row < Sample.Running.Count; row++)
        {
            (double units, double hazard, double p) = (Sample.Running.Weights[row], WriteChance(row, point, chance), chance[0]);
            if (moment.Power == 0)
            {
                // ln E[e^(cN)] is the sum of n · ln(1 − p + p · e^c).
                double log = Math.Abs(moment.Rate) < 1 ? Numerics.Log1P(p * Numerics.ExpM1(moment.Rate))
                    : Numerics.LogAddExp(-hazard, Math.Log(p) + moment.Rate);
                double slope = Math.Exp(moment.Rate - log) - Math.Exp(-log);
                Jet.Compose(Layout, chance, log, slope, -slope * slope);
            }

            Jet.Add(jet, units, chance);
            Jet.Compose(Layout, chance, p * (1 - p), 1 - 2 * p, -2);
            Jet.Add(variance, units, chance);
        }

        double sum = jet[0];
        if (moment.Power == 0)
        {
            Jet.Compose(Layout, jet, 1, 1, 1);
            return sum;
        }

        if (moment.Power == 2)
        {
            Jet.Compose(Layout, jet, sum * sum, 2 * sum, 2);
            Jet.Add(jet, 1, variance);
        }

        return 0;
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

    /// <summary>
    /// Writes the jet of the chance that a running unit fails in the period, and gives −ln of the chance that it does not.
    /// </summary>
    private double WriteChance(int row, ReadOnlySpan<double> point, Span<double> jet)
    {
        double late = WriteSurvival(row, target.Horizon, point, jet), early = 0;
        foreach (ref double entry in jet)
            entry = -entry;
        if (target.From > 0)
        {
            Span<double> before = stackalloc double[jet.Length];
            early = WriteSurvival(row, target.From, point, before);
            Jet.Add(jet, 1, before);
        }

        jet[0] = late <= early ? 0 : -Math.Exp(-early) * Numerics.ExpM1(early - late);
        return early > 0 ? -Numerics.Log1P(-jet[0]) : Math.Max(late, 0);
    }

    /// <summary>
    /// Writes the jet of the chance that a running unit outlives a further time, times e^lift, and gives −ln of that chance.
    /// </summary>
    private double WriteSurvival(int row, double further, ReadOnlySpan<double> point, Span<double> jet, double lift = 0)
    {
        WeightedTimes running = Sample.Running;
        (double age, int order) = (running.Times[row], jet.Length == 1 ? 0 : jet.Length == Layout.Length(1) ? 1 : 2);
        jet.Clear();
        if (age + further >= support.Upper)
            return double.PositiveInfinity;
        if (age > support.Lower)
            Lives.AddLogSurvival(order, age, running.PatternAt(row), -1, point, jet);
        if (age + further > support.Lower)
            Lives.AddLogSurvival(order, age + further, running.PatternAt(row), 1, point, jet);

        (double hazard, double chance) = (-jet[0], Math.Exp(lift + jet[0]));
        if (chance == 0)
            jet.Clear();
        else
            Jet.Compose(Layout, jet, chance, chance, chance);
        return hazard;
    }

    private readonly struct Term(Moment moment) : IFunction
    {
        public double At(double x) => Math.Pow(x, moment.Power) * Math.Exp(moment.Rate * x) * Math.Pow(Math.Log(x), moment.Logs);
    }
}
