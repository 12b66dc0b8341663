using System.Diagnostics.CodeAnalysis;
using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;

namespace EBayes.Studies.Extremes;

/// <summary>The ways in which a condition's samples can be extreme, found by running its plan with chosen waits between failures.</summary>
/// <remarks>It knows a plan only by the steps that it takes, so a plan of the user's is examined like a built-in one.</remarks>
internal sealed class ExtremeSamples
{
    /// <summary>A time limit allows any number of failures, but a number with a chance below 1e-4 is taken not to occur.</summary>
    private const double MostRarityOfCount = 9.2;

    private readonly Design design;
    private readonly Condition condition;
    private readonly int[] unknowns;
    private readonly HazardScale<Scalar> scale;
    private readonly LifeTest test;

    /// <summary>The true parameters, with a drawn one at its median.</summary>
    private readonly double[] truth;

    private readonly int failures;
    private readonly double limit = double.PositiveInfinity;
    private readonly int fewestFailures;

    public ExtremeSamples(Design design)
    {
        (this.design, condition, unknowns) = (design, design.Condition, design.Condition.Request.Unknowns);
        scale = new(condition.Request.Model.Distribution);
        test = new(scale);
        truth = condition.Parameters();
        foreach ((int i, int parameter) in unknowns.Index())
            truth[parameter] = design.Priors[i]?.FromMedian(0).Value ?? truth[parameter];

        failures = design.Sufficiency?.GammaShape ?? 0;
        if (failures == 0)
        {
            ScriptedWaits usual = new(_ => (1, 1));
            Run(usual, truth);
            (failures, limit) = (usual.Failures, usual.Limit);
        }

        double deviation = 1 / Math.Sqrt(Math.Max(failures, 1));
        Ordinary = [new(deviation, distance => AllScaled(Math.Exp(-distance), truth)), new(deviation, Late)];
        Paths = [new(64, distance => AllScaled(Math.Exp(-distance), truth)), new(IsStatistic ? 1e6 : 512, Late)];
        if (!IsStatistic && failures > 1)
            AddShapes();
        if (HasTimeLimit)
            fewestFailures = AddTimeLimit();
        AddTruths(Math.Exp(-deviation));
    }

    /// <summary>Whether a sample is just its sufficient statistic, which is cheap to analyse and has only two extremes.</summary>
    public bool IsStatistic => design.Sufficiency?.GammaShape is not null;

    public bool HasTimeLimit => limit is > 0 and < double.PositiveInfinity;

    /// <summary>Paths that end at ordinary samples, which give each figure its usual size.</summary>
    public List<SamplePath> Ordinary { get; }

    public List<SamplePath> Paths { get; }

    /// <summary>Failures that nearly tie differ in their fourth digit at this distance. A fit needs the other digits.</summary>
    private double TieReach => 9 + Math.Log(Math.Max(failures, 1));

    private ExtremeSample Late(double distance) => AllScaled(1 + distance, truth);

    /// <summary>Adds the samples whose failures nearly tie, or lie far apart.</summary>
    private void AddShapes()
    {
        int last = failures - 1;
        Add(TieReach, (failure, distance) => failure == 0 ? 1 : Math.Exp(-distance));
        Add(TieReach, (failure, distance) => Math.Exp(failure == 0 ? -distance : -2 * distance));
        Add(512, (failure, distance) => failure == 0 ? Math.Exp(-distance) : 1);
        Add(512, (failure, distance) => failure == last ? 1 + distance : 1);
        Add(512, (failure, distance) => failure == 0 ? Math.Exp(-distance) : failure == last ? 1 + distance : 1);
        Add(64, (failure, distance) => failure < failures / 2 ? Math.Exp(-distance) : 1 + distance);
        Ordinary.Add(Paths[^1] with { Reach = Ordinary[0].Reach });

        // Under censoring, a spread is cheapest to overestimate with all failures early but the last. Its share of the rarity varies.
        Add(128, (failure, distance) => failure < last ? Math.Exp(-distance) : 1 + 0.25 * last * distance);
        Add(128, (failure, distance) => failure < last ? Math.Exp(-distance) : 1 + 1.5 * last * distance);

        void Add(double reach, Func<int, double, double> wait) =>
            Paths.Add(new(reach, distance => Waiting(failure => wait(failure, distance), truth)));
    }

    /// <summary>Adds the samples with the fewest failures that occur before the limit, and gives the size of such a sample.</summary>
    private int AddTimeLimit()
    {
        // The chance of a count rises to one peak, so bisection finds the first that is likely enough.
        (int fewest, int most) = (0, failures);
        while (fewest < most)
        {
            int count = (fewest + most) / 2;
            double rarity = BeforeLimit(count, 0, 0).Sample.Rarity;
            (fewest, most) = rarity <= MostRarityOfCount || BeforeLimit(count + 1, 0, 0).Sample.Rarity > rarity
                ? (fewest, count)
                : (count + 1, most);
        }

        int some = Math.Max(fewest, 1);
        if (BeforeLimit(some, 0, 0).Sample.Rarity <= MostRarityOfCount)
        {
            Ordinary.Add(new(0, _ => BeforeLimit(some, 0, 0).Sample));
            Paths.Add(new(9, distance => BeforeLimit(some, distance, 0).Sample));
            Paths.Add(new(512, distance => BeforeLimit(some, 0, distance).Sample));
        }

        return BeforeLimit(fewest, 0, 0).Failures;
    }

    /// <summary>A test with so many failures before its limit, evenly spread in probability unless they are moved.</summary>
    /// <param name="count">The number of failures.</param>
    /// <param name="crowding">The distance by which they all move toward the limit.</param>
    /// <param name="earliness">The distance by which the first moves toward the start.</param>
    private (ExtremeSample Sample, int Failures) BeforeLimit(int count, double crowding, double earliness)
    {
        double step = -Scalar.ExpM1(-limit).Value * Math.Exp(-crowding) / (count + 1);
        ScriptedWaits script = new(state =>
        {
            if (state.Failures >= count)
                return (Math.Max(0, state.WaitUntil(limit)) + 1, 1);
            double survival = Math.Exp(-limit) + step * (count - state.Failures);
            double factor = state.Failures == 0 ? Math.Exp(-earliness) : 1;
            return (factor * state.WaitUntil(-Math.Log(survival)), factor * state.Running * step / survival);
        });
        return (Run(script, truth), script.Failures);
    }

    /// <summary>Adds ordinary samples from a truth that lies far out in its prior.</summary>
    /// <param name="wait">Every wait. With 1, the ML estimate of a rate would have no error at all.</param>
    private void AddTruths(double wait)
    {
        foreach ((int i, int parameter) in unknowns.Index())
        {
            for (int side = -1; side <= 1 && design.Priors[i] is { } prior; side += 2)
            {
                (int sign, double reach) = (side, 64);
                while (reach > 1e-3 && !(prior.FromMedian(sign * reach).Drop < 2000))
                    reach *= 0.8;
                Paths.Add(new(reach, distance =>
                {
                    double[] far = [.. truth];
                    (far[parameter], double drop) = prior.FromMedian(sign * distance);
                    return AllScaled(wait, far) with { Rarity = drop, Exponent = drop };
                }));
            }
        }
    }

    private ExtremeSample AllScaled(double wait, double[] parameters)
    {
        if (!IsStatistic)
            return Waiting(_ => wait, parameters);
        double total = failures * wait * Math.Exp(-condition.LogMultiplier(design.Sufficiency!.Form, parameters));
        LifeData data = new() { Statistic = new Statistic(failures, total) };
        return new(data, parameters, failures * (wait - 1 - Math.Log(wait)), failures * (wait - 1 - Math.Log(Math.Min(wait, 1))));
    }

    private ExtremeSample Waiting(Func<int, double> wait, double[] parameters) =>
        Run(new(state => (wait(state.Failures), wait(state.Failures))), parameters);

    [SuppressMessage("Design", "CA1031", Justification = "A user's plan need not cope with a test that would never be drawn.")]
    private ExtremeSample Run(ScriptedWaits script, double[] parameters)
    {
        LifeData data = new();
        parameters.CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        try
        {
            test.Run(condition.Plan, script, data);
        }
        catch (Exception)
        {
            return new(null, parameters, double.NaN, double.NaN);
        }

        bool occurs = script.Failures >= fewestFailures || parameters != truth;
        return new(occurs ? data : null, parameters, script.Rarity, script.Exponent);
    }
}
