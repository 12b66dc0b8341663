using EBayes.Data;
using EBayes.Structured;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;

namespace EBayes.Studies.Extremes;

/// <summary>Samples in which one arm is extreme, or the arms of one group, or all of them, or in which one cause is rare.</summary>
/// <remarks>The arms are independent, so their rarities add.</remarks>
internal sealed class ExtremeArms : ExtremeSamples
{
    /// <summary>The most arms, and the most groups, that are made extreme one at a time. Those with the fewest failures go first.</summary>
    private const int MostAlone = 8;

    private readonly StructuredModel model;
    private readonly ExtremeTest[] tests;
    private readonly CauseLabels? labels;

    public ExtremeArms(Design design) : base(design)
    {
        model = (StructuredModel)design.Condition.Request.Model;
        int[] all = [.. Enumerable.Range(0, design.Condition.Arms.Count)];
        StandIns? joint = design.Condition.Plan is ArmedPlan { Joint: not null } armed ? new(model, armed, Truth) : null;
        IReadOnlyList<Plan> plans = joint?.Timed ?? design.Condition.Arms;
        tests = Array.ConvertAll(all, arm => new ExtremeTest(design, plans[arm], arm));
        labels = model.Structure.Cause < 0 ? null : new(model.Structure, plans, tests);
        int[][] groups = Smallest(all.GroupBy(model.Structure.GroupOf).Select(group => group.ToArray()));
        int[][] sets = [.. Smallest(all.Where(_ => TriesArmsAlone(model)).Select(arm => new[] { arm })), .. groups, all];
        foreach (int[] arms in sets.DistinctBy(set => (set[0], set.Length)))
        {
            ExtremeTest[] own =
                arms.Length == 1 ? [tests[arms[0]]] : [.. arms.Select(arm => new ExtremeTest(design, plans[arm], arm, arms.Length))];
            Ordinary.AddRange(Together(arms, [.. own.Select(test => test.Ordinary)]));
            Paths.AddRange(Together(arms, [.. own.Select(test => test.Paths)]));
            AddAligned(arms);
        }

        if (joint?.Counted is { } counted)
        {
            ExtremeTest[] shares = Array.ConvertAll(all, arm => new ExtremeTest(design, counted[arm], arm));
            Paths.AddRange(Together(all, [.. shares.Select(test => test.Paths.FindAll(path => path.Kind is "early" or "late"))]));
        }

        foreach (RareCause rare in groups.SelectMany(arms => labels?.Rare(arms) ?? []))
            AddRare(rare);
        AddTruths(truth => Join(all, arm => tests[arm].OrdinaryAt(truth)));
    }

    public override bool MayGraze => labels is not null || tests.Any(test => test.HasTimeLimit);

    /// <summary>Whether each arm of a condition is made extreme by itself.</summary>
    public static bool TriesEveryArm(Condition condition) => condition.Request.Model is not StructuredModel model
        || (condition.Arms.Count <= MostAlone && (TriesArmsAlone(model) || model.Structure.Groups == condition.Arms.Count));

    /// <summary>With more unknowns, the search that finds no maximum in an extreme sample takes as long as thousands of fits.</summary>
    private static bool TriesArmsAlone(StructuredModel model) => model.Freedoms <= 2;

    private int[][] Smallest(IEnumerable<int[]> sets) =>
        [.. sets.OrderBy(arms => arms.Sum(arm => (long)tests[arm].Failures)).Take(MostAlone)];

    /// <summary>For each kind of path, the one on which all these arms that have it follow it at once.</summary>
    private IEnumerable<SamplePath> Together(int[] arms, List<SamplePath>[] paths) =>
        from each in arms.Zip(paths)
        from path in each.Second
        group (Arm: each.First, Path: path) by path.Kind into kind
        let own = kind.ToDictionary(each => each.Arm, each => each.Path)
        select new SamplePath(kind.Key, own.Values.Min(path => path.Reach), distance => Join([.. own.Keys], arm => own[arm].At(distance)));

    /// <summary>Where arms outnumber the coefficients, a spread vanishes only if their failures also lie on one regression line.</summary>
    private void AddAligned(int[] arms)
    {
        Structure structure = model.Structure;
        int[] counts =
        [
            .. structure.Sources.Select((source, j) => arms.Select(arm => structure.First(j, structure.GroupOf(arm) * structure.Causes))
                .Distinct().Sum(first => model.Known.Skip(first).Take(source.Width).Count(double.IsNaN))),
        ];
        int free = Math.Max(counts.Max(), 1);
        if (arms.Length <= free || counts.Count(count => count > 1) > 1 || labels is not null)
            return;

        double hazard = 1 / arms.Average(arm => Design.Condition.Arms[arm].Units);
        Paths.Add(new("aligned", tests[arms[0]].TieReach, distance =>
            Join(arms, arm => tests[arm].TiedAt(hazard, distance, isBound: Array.IndexOf(arms, arm) >= free))));
    }

    private void AddRare(RareCause rare)
    {
        int[] arms = [.. rare.Counts.Keys];
        SamplePath early = new("rare, early", 64, distance => Join(arms, arm => tests[arm].Early(distance), rare));
        if (rare.IsUsual)
            Ordinary.Add(early with { Reach = 0.3 });
        Paths.Add(early);
        Paths.Add(new("rare, crowded", 9, distance =>
            Join(arms, arm => rare.Counts[arm] > 0 ? tests[arm].Ending(rare.Counts[arm], distance) : tests[arm].Usual, rare)));
    }

    /// <summary>The sample in which some arms are as a function makes them, and the others as usual.</summary>
    private ExtremeSample Join(int[] moved, Func<int, ExtremeSample> sample, RareCause? rare = null)
    {
        ExtremeSample[] arms = [.. tests.Select((test, arm) => moved.Contains(arm) ? sample(arm) : test.Usual)];
        ExtremeSample whole = new(null, arms[moved[0]].Truth, arms.Sum(arm => arm.Rarity), arms.Sum(arm => arm.Exponent));
        if (arms.Any(arm => arm.Data is null))
            return whole;

        (LifeData data, double rarity) = (new(), 0);
        double[] owed = new double[model.Structure.Causes];
        foreach ((int arm, ExtremeSample own) in arms.Index())
        {
            rarity += labels?.AddFailures(arm, own, rare, owed, data) ?? 0;
            foreach ((Observation observation, _) in own.Data!.Rows)
            {
                if (labels is null || observation.Lower != observation.Upper)
                    data.Add(observation, model.Structure.PatternOf(arm, -1));
            }
        }

        return double.IsFinite(rarity) ? new(data, whole.Truth, whole.Rarity + rarity, whole.Exponent + rarity) : whole;
    }
}
