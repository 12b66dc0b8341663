using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Plans;
using EBayes.Sampling;
using EBayes.Streams;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Cli.Tests.Plans;

public class PlanSamplingTests
{
    private const int Samples = 6000;

    private static readonly DistributionModel Weibull = Catalogue.BuiltIn.ReadDistribution("weibull");

    /// <summary>Samples are sorted by how they ended. Each kind must be as common as among naive ones, with the same means.</summary>
    [Theory]
    [InlineData("generalised-hybrid1:10,4,7,0.85", 3)]
    [InlineData("generalised-hybrid2:10,5,0.7,0.95", 3)]
    [InlineData("unified-hybrid:10,4,6,0.75,0.9", 4)]
    [InlineData("progressive-hybrid:0.95,2,0,1,0,2", 2)]
    [InlineData("generalised-progressive-hybrid:3,0.75,2,0,1,0,2", 3)]
    [InlineData("adaptive:0.75,2,1,1,2", 2)]
    [InlineData("adaptive1:0.85,2,0,1,3", 2)]
    [InlineData("binomial-removals:12,5,0.3", 1)]
    [InlineData("first-failure:3,2,0,1,1", 1)]
    [InlineData("doubly:10,3,7", 1)]
    [InlineData("doubly:6,1,6", 1)]
    [InlineData("random:8,0.8", 1)]
    [InlineData("inspections:10,0.4,0.9,1.3", 1)]
    [InlineData("ranked-set:3,2", 1)]
    [InlineData("records:4,1", 1)]
    [InlineData("records:5,3", 1)]
    [InlineData("lower-records:4,1", 1)]
    [InlineData("lower-records:5,2", 1)]
    public void A_plan_samples_as_a_naive_simulation_does_on_each_branch(string word, int branches)
    {
        NaivePlans naive = new(7);
        (List<Observation> Seen, string Branch)[] expected = [.. Enumerable.Range(0, Samples).Select(_ => naive.Run(word))];
        Assert.Equal(branches, expected.CountBy(test => test.Branch).Count(branch => branch.Value > 150));

        Plan plan = Catalogue.BuiltIn.ReadPlan(word);
        bool isRecords = plan.Sight.HasFlag(Sight.Entrants);
        double[] limits = Phrase.Parse(word).Arguments;
        foreach (Plan way in (Plan[])[plan, new StepwisePlan(plan)])
        {
            (PlanSampler sampler, LifeData data, RandomStream<Scalar> stream) = (new(Weibull), new(), new(StreamKey.FromSeed(5), 0));
            AssertAlike(expected.Select(test => Describe(test.Seen, limits)), Enumerable.Range(0, Samples).Select(_ =>
            {
                sampler.Draw(way, [2, 1], ref stream, data);
                Assert.Equal(isRecords ? limits[1] : plan.Units, data.Units);
                return Describe([.. data.Observations().Where(each => !isRecords || each.Lower == each.Upper)], limits);
            }));
        }
    }

    [Theory]
    [InlineData("type2:11,5", double.PositiveInfinity, 0, 0, 0, 0, 6)]
    [InlineData("progressive:3,0,2,2", double.PositiveInfinity, 3, 0, 2, 2)]
    [InlineData("progressive-hybrid:0.9,3,0,2,2", 0.9, 3, 0, 2, 2)]
    public void A_joint_test_samples_as_a_naive_simulation_does(string word, double limit, params int[] removals)
    {
        (int Units, double Scale)[] sizes = [(4, 1), (7, 1.6)];
        (int, ITimeScale, LifeData Into)[] samples = Array.ConvertAll(sizes, size =>
            (size.Units, (ITimeScale)new HazardScale<Scalar>(Weibull) { Parameters = { [0] = 2, [1] = size.Scale } }, new LifeData()));
        (JointBench bench, Plan plan) = (new(samples), Catalogue.BuiltIn.ReadPlan(word));
        for (int sample = 0; sample < 2; sample++)
        {
            (NaivePlans naive, RandomStream<Scalar> stream) = (new(sample), new(StreamKey.FromSeed(sample), 0));
            AssertAlike(
                Enumerable.Range(0, Samples).Select(_ => Describe(
                    [.. naive.Joint(sizes, removals, limit).Where(unit => unit.Sample == sample).Select(unit => unit.Seen)], [limit])),
                Enumerable.Range(0, Samples).Select(_ =>
                {
                    bench.Run(plan, ref stream);
                    return Describe([.. samples[sample].Into.Observations()], [limit]);
                }));
        }
    }

    [Fact]
    public void A_declared_plan_draws_the_same_sample_as_the_factory_for_its_word()
    {
        Plan[] plans =
        [
            Plan.Complete(9), Plan.TypeII(9, 5), Plan.LeftTypeII(9, 5), Plan.Progressive(1, 0, 2), Plan.Progressive(0, 0, 4),
            Plan.TypeI(9, 1e-5), Plan.TypeI(9, 0.9), Plan.HybridI(9, 5, 0.9), Plan.HybridII(9, 5, 0.9), Plan.HybridII(9, 9, 0.9),
        ];
        Lifetime life = Catalogue.BuiltIn["weibull"].With(2, 1);
        foreach ((Plan plan, int seed) in from plan in plans from seed in Enumerable.Range(0, 8) select (plan, seed))
        {
            Plan declared = Assert.IsType<CustomPlan>(Catalogue.BuiltIn.ReadPlan(plan.Word), exactMatch: false);
            Assert.Equal((plan.Word, plan.Units, plan.GetType()), (declared.Word, declared.Units, declared.Schedule?.GetType()));
            Assert.Equal(life.Sample(plan, seed).Observations, life.Sample(declared, seed).Observations);
        }
    }

    /// <summary>For the exponential distribution, m upper k-records give the rate m / (k · the last).</summary>
    [Fact]
    public void A_drawn_sample_of_records_has_entries_and_no_negative_count()
    {
        Distribution exponential = Catalogue.BuiltIn["exponential"];
        LifeSample sample = exponential.With(2).Sample(Catalogue.BuiltIn.ReadPlan("records:6,3"), seed: 4);
        Assert.Equal((8, 6), (sample.Units, sample.Failures));
        Assert.IsType<ArmedPlan>(sample.Data.Plan);
        Assert.Equal(6 / (3 * sample.Observations.Max(each => each.Lower)), exponential.Fit(sample)["rate"].Value, 1e-12);
    }

    private static (string Kind, double[] Figures) Describe(List<Observation> seen, double[] limits)
    {
        Observation[] rows = [.. seen.Where(each => each.Count > 0)], timed = Array.FindAll(rows, each => each.Lower == each.Upper);
        double Total(Func<Observation, double> time) => rows.Sum(each => double.IsFinite(time(each)) ? each.Count * time(each) : 0);
        double end = rows.Max(each => each.Lower);
        int overdue = timed.Count(each => each.Lower > limits[0]);
        return ($"{timed.Length} timed, {overdue} after the first setting, end {Array.IndexOf(limits, end)}",
        [
            timed.Sum(each => each.Lower), Total(each => each.Lower), Total(each => each.Upper), Total(each => each.Lower * each.Lower),
            rows.Sum(each => double.IsFinite(each.Upper) ? 0 : each.Count), end,
        ]);
    }

    private static void AssertAlike(IEnumerable<(string Kind, double[] Figures)> one, IEnumerable<(string Kind, double[] Figures)> other)
    {
        ILookup<string, double[]>[] kinds = [.. new[] { one, other }.Select(all => all.ToLookup(each => each.Kind, each => each.Figures))];
        foreach (string kind in kinds.SelectMany(each => each).Select(each => each.Key).Distinct())
        {
            (double[][] first, double[][] second) = ([.. kinds[0][kind]], [.. kinds[1][kind]]);
            Assert.True(Math.Abs(first.Length - second.Length) <= 4.5 * Math.Sqrt(first.Length + second.Length), $"the share of {kind}");
            for (int i = 0; first.Length >= 50 && i < first[0].Length; i++)
            {
                double mean = first.Average(each => each[i]), variance = first.Average(each => Math.Pow(each[i] - mean, 2));
                double error = Math.Sqrt(variance / first.Length + variance / second.Length);
                Assert.Equal(mean, second.Average(each => each[i]), 1e-9 + 4.5 * error);
            }
        }
    }
}
