using System.Diagnostics.CodeAnalysis;
using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Plans;
using EBayes.Sampling;
using EBayes.Structured;
using EBayes.Studies.Designs;

namespace EBayes.Studies.Extremes;

/// <summary>The ways in which one life test can be extreme, found by running its plan with chosen waits between failures.</summary>
/// <remarks>It knows a plan only by the steps that it takes, so a plan of the user's is examined like a built-in one.</remarks>
internal sealed class ExtremeTest : ExtremeSamples
{
    /// <summary>A plan with more random choices than this seldom makes them all one way.</summary>
    private const int MostChoices = 2;

    private readonly double? choice;
    private readonly int arm;
    private readonly Plan plan;
    private readonly UnitLife? unit;
    private readonly HazardScale<Scalar> scale;
    private readonly HazardBench bench;

    /// <summary>A factor of every wait, which keeps the failures of several arms from lying on one regression line by accident.</summary>
    private readonly double pace = 1;

    private readonly double mostRarityOfCount;
    private readonly int failures;
    private readonly double limit = double.PositiveInfinity;
    private readonly int fewestFailures;
    private readonly bool hasSets;

    /// <param name="design">The condition.</param>
    /// <param name="plan">The test.</param>
    /// <param name="arm">Its index among the condition's tests.</param>
    /// <param name="together">How many tests are to have few failures at once, so that each must have them more often.</param>
    /// <param name="choice">The value of every random number that the plan asks for, unless those are to be ordinary.</param>
    public ExtremeTest(Design design, Plan plan, int arm = 0, int together = 1, double? choice = null) : base(design)
    {
        (this.arm, this.plan, this.choice, mostRarityOfCount) = (arm, plan, choice, MostRarityOfCount / together);
        int choices = 0;
        unit = design.Condition.Request.Model is StructuredModel model ? new(model.Structure) : null;
        scale = new(unit?.Distribution ?? design.Condition.Request.Model.Distribution);
        bench = new(scale);
        if (design.Condition.Arms.Count > 1)
            pace += Offset / Math.Sqrt(plan.Units);

        failures = design.Sufficiency?.GammaShape ?? 0;
        if (failures == 0)
        {
            // Of several time limits, the one that matters is the latest, at which a test of long lives ends.
            ScriptedWaits usual = new(_ => (pace, pace)), slow = new(state => (state.WaitUntil(state.Hazard + 64), 1));
            bool isSlowRun = plan.Schedule is not CountedPlan && Run(slow, Truth).Data is not null && double.IsFinite(slow.Limit);
            Run(usual, Truth);
            choices = usual.Uniforms;
            (failures, limit, hasSets) =
                (usual.Failures, isSlowRun ? slow.LatestLimit : usual.Limit, bench.Sight.HasFlag(Sight.Sets));
        }

        Ordinary.AddRange([new("early", Deviation, Early), new("late", Deviation, Late)]);
        Paths.AddRange([new("early", 64, Early), new("late", IsStatistic ? 1e6 : 512, Late)]);
        if (!IsStatistic && failures > 1)
            AddShapes();
        if (HasTimeLimit)
            fewestFailures = AddTimeLimit();
        if (unit is null)
            AddTruths(OrdinaryAt);
        foreach (double end in choice is null && choices is > 0 and <= MostChoices ? (double[])[0.01, 0.99] : [])
        {
            ExtremeTest other = new(design, plan, arm, together, end);
            Paths.AddRange(other.Paths.Select(path => path with { Kind = path.Kind + (end < 0.5 ? ", low" : ", high") }));
        }
    }

    public override bool MayGraze => HasTimeLimit;

    public bool HasTimeLimit => limit is > 0 and < double.PositiveInfinity;

    /// <summary>The number of failures that is usual.</summary>
    public int Failures => failures;

    public ExtremeSample Usual => field ??= AllScaled(1, Truth);

    private double Deviation => 1 / Math.Sqrt(Math.Max(failures, 1));

    /// <summary>A small number that differs from arm to arm in no pattern that a design would share.</summary>
    private double Offset => 0.4 * Math.Sin(1 + 2.4 * arm * arm);

    /// <summary>Failures that nearly tie differ in their fourth digit at this distance. A fit needs the other digits.</summary>
    public double TieReach => 9 + Math.Log(Math.Max(failures, 1));

    /// <summary>An ordinary sample from some truth. With waits of 1, the ML estimate of a rate would have no error at all.</summary>
    public ExtremeSample OrdinaryAt(double[] parameters) => AllScaled(Math.Exp(-Deviation), parameters);

    public ExtremeSample Early(double distance) => AllScaled(Math.Exp(-distance), Truth);

    /// <summary>Failures that all tie near one cumulative hazard.</summary>
    /// <param name="hazard">That hazard.</param>
    /// <param name="distance">How nearly they tie.</param>
    /// <param name="isBound">Whether they must come as near to the hazard as to each other, which makes them rarer.</param>
    public ExtremeSample TiedAt(double hazard, double distance, bool isBound)
    {
        double gap = Math.Exp(-distance);
        ScriptedWaits script = new(state =>
        {
            double first = state.Running * hazard * (1 + (Offset + state.Failures) * gap);
            return state.Failures > 0 && state.Hazard > 0 ? (gap, gap) : (first, isBound || state.Failures > 0 ? first * gap : first);
        });
        return Run(script, Truth);
    }

    /// <summary>A test whose last few failures crowd toward its end.</summary>
    public ExtremeSample Ending(int last, double distance) =>
        HasTimeLimit && Math.Max(failures, last) is var count && BeforeLimit(count, 0, 0).Sample.Rarity <= mostRarityOfCount
            ? BeforeLimit(count, distance, 0, last).Sample
            : Waiting(failure => failure > failures - last ? Math.Exp(-distance) : 1, Truth);

    private ExtremeSample Late(double distance) => AllScaled(1 + distance, Truth);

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

        // Records all lie beyond the first, so one long wait makes them all extreme.
        if (plan.AdmitsUnits)
            Add(512, (failure, distance) => failure == 0 ? 1 + distance : 1);

        // Each set begins again from no hazard, so its failure ties with the others' only after a wait of just the right length.
        if (hasSets)
            Paths.Add(new("sets tie", TieReach, distance => TiedAt(0.7, distance, isBound: false)));

        // An unknown edge of the support runs off to infinity once a sample is skewed too far toward the other side.
        if (Design.Condition.Request.Model.Edges is not (-1, -1))
        {
            Add(4, (failure, distance) => Math.Exp(distance * (1 - 2.0 * failure / last)));
            Add(4, (failure, distance) => Math.Exp(distance * (2.0 * failure / last - 1)));
        }

        void Add(double reach, Func<int, double, double> wait) =>
            Paths.Add(new($"shape {Paths.Count}", reach, distance => Waiting(failure => wait(failure, distance), Truth)));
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
            (fewest, most) = rarity <= mostRarityOfCount || BeforeLimit(count + 1, 0, 0).Sample.Rarity > rarity
                ? (fewest, count)
                : (count + 1, most);
        }

        int some = Math.Max(fewest, 1);
        if (BeforeLimit(some, 0, 0).Sample.Rarity <= mostRarityOfCount)
        {
            Ordinary.Add(new("few", 0, _ => BeforeLimit(some, 0, 0).Sample));
            Paths.Add(new("few, crowded", 9, distance => BeforeLimit(some, distance, 0).Sample));
            Paths.Add(new("few, early", 512, distance => BeforeLimit(some, 0, distance).Sample));
        }

        // A test that waits for some failures may have them all after its limit.
        if (BeforeLimit(0, 0, 0).Failures > 1 && TiedAt(limit + 1.0 / plan.Units, 0, false).Rarity <= mostRarityOfCount)
            Paths.Add(new("overdue", TieReach, distance => TiedAt(limit + 1.0 / plan.Units, distance, isBound: false)));

        // Where units leave at times of their own, the only failures may be those of the last units, with none running after them.
        int last = Math.Max(fewest, 2);
        if (plan.Schedule is null && LastUnitsTied(last, 4) is { Data: { } data } tied && data.Failures.Units == last
            && tied.Rarity - 3 * (last - 1) <= mostRarityOfCount)
        {
            Paths.Add(new("few, last", 9, distance => LastUnitsTied(last, distance)));
        }

        return BeforeLimit(fewest, 0, 0).Failures;
    }

    private ExtremeSample LastUnitsTied(int count, double distance) => Run(new(state =>
    {
        double room = Math.Max(0, state.WaitUntil(double.IsFinite(state.Limit) ? state.Limit : limit));
        return state.Running > count ? (room + 1, 1)
            : state.Failures == 0 ? (0.5 * (room + state.WaitUntil(state.Hazard)), room)
            : (Math.Exp(-distance), Math.Exp(-distance));
    }), Truth);

    /// <summary>A test with so many failures before its limit, evenly spread in probability unless they are moved.</summary>
    /// <param name="count">The number of failures.</param>
    /// <param name="crowding">The distance by which they all move toward the limit.</param>
    /// <param name="earliness">The distance by which the first moves toward the start.</param>
    /// <param name="crowded">How many of the last ones move toward the limit, if not all.</param>
    private (ExtremeSample Sample, int Failures) BeforeLimit(int count, double crowding, double earliness, int crowded = int.MaxValue)
    {
        ScriptedWaits script = new(state =>
        {
            if (state.Failures >= count)
                return (Math.Max(0, state.WaitUntil(limit)) + 1, 1);
            double step = -Scalar.ExpM1(-limit).Value * (count - state.Failures > crowded ? 1 : Math.Exp(-crowding)) / (count + 1);
            double survival = Math.Exp(-limit) + step * (count - state.Failures);
            double factor = state.Failures == 0 ? Math.Exp(-earliness) : 1;
            return (factor * state.WaitUntil(-Math.Log(survival)), factor * state.Running * step / survival);
        });
        return (Run(script, Truth), script.Failures);
    }

    private ExtremeSample AllScaled(double wait, double[] parameters)
    {
        if (!IsStatistic)
            return Waiting(_ => wait, parameters);
        double total = failures * wait * Math.Exp(-Design.Condition.LogMultiplier(Design.Sufficiency!.Form, parameters));
        LifeData data = new() { Statistic = new Statistic(failures, total) };
        return new(data, parameters, failures * (wait - 1 - Math.Log(wait)), failures * (wait - 1 - Math.Log(Math.Min(wait, 1))));
    }

    private ExtremeSample Waiting(Func<int, double> wait, double[] parameters) =>
        Run(new(state => (pace * wait(state.Failures), pace * wait(state.Failures))), parameters);

    [SuppressMessage("Design", "CA1031", Justification = "A user's plan need not cope with a test that would never be drawn.")]
    private ExtremeSample Run(ScriptedWaits script, double[] parameters)
    {
        LifeData data = new();
        script.Choice = choice;
        unit?.Place(arm, parameters);
        (unit is null ? parameters : unit.Parameters).CopyTo(Lane.Doubles<Scalar>(scale.Parameters));
        try
        {
            bench.Run(plan, script);
            bench.CopyTo(data);
        }
        catch (Exception)
        {
            return new(null, parameters, double.NaN, double.NaN);
        }

        bool occurs = script.Failures >= fewestFailures || parameters != Truth;
        return new(occurs ? data : null, parameters, script.Rarity, script.Exponent);
    }
}
