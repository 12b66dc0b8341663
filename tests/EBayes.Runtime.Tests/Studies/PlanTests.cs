using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Runtime.Tests.Studies;

public class PlanTests
{
    private const int Samples = 20_000;

    public static TheoryData<string> Words =>
        ["complete:12", "type2:12,7", "left-type2:12,7", "type1:12,0.9", "hybrid1:12,7,0.9", "hybrid2:12,7,0.9"];

    [Theory]
    [MemberData(nameof(Words))]
    public void A_plan_samples_as_sorting_and_censoring_would(string word)
    {
        Plan plan = new[]
        {
            Plan.Complete(12), Plan.TypeII(12, 7), Plan.LeftTypeII(12, 7), Plan.TypeI(12, 0.9),
            Plan.HybridI(12, 7, 0.9), Plan.HybridII(12, 7, 0.9),
        }.Single(candidate => candidate.Word == word);
        Random random = new(5);
        AssertSameMeans(Draws(plan), [.. Enumerable.Range(0, Samples).Select(_ =>
        {
            double[] lives = [.. Enumerable.Range(0, 12).Select(_ => Math.Sqrt(-Math.Log(1 - random.NextDouble()))).Order()];
            double stop = word.Split(':')[0] switch
            {
                "type2" => lives[6],
                "type1" => 0.9,
                "hybrid1" => Math.Min(lives[6], 0.9),
                "hybrid2" => Math.Max(lives[6], 0.9),
                _ => double.PositiveInfinity,
            };
            double[] seen = word.StartsWith("left", StringComparison.Ordinal) ? lives[5..] : [.. lives.Where(life => life <= stop)];
            return new[] { seen.Length, seen.Sum(), (12 - seen.Length) * (double.IsFinite(stop) ? stop : seen[0]) };
        })]);
    }

    [Fact]
    public void A_custom_plan_can_repeat_a_built_in_one()
    {
        AssertSameMeans(Draws(Plan.Progressive(2, 0, 3, 1)), Draws(new Scripted(10, test =>
        {
            foreach (int removals in new[] { 2, 0, 3 })
            {
                test.RunToFailure();
                test.Withdraw(removals);
            }

            test.RunToFailure();
        })));
        AssertSameMeans(Draws(Plan.TypeI(10, 0.7)), Draws(new Scripted(10, test =>
        {
            while (test.RunToFailureBefore(0.7))
            {
            }
        })));
    }

    [Fact]
    public void Inspections_find_the_expected_numbers_failed()
    {
        double found = 0;
        Draws(new Scripted(10, test =>
        {
            test.Inspect(0.5);
            found += test.Inspect(1);
        }));
        Assert.Equal(10 * (Math.Exp(-0.25) - Math.Exp(-1)), found / Samples, 0.05);
    }

    [Fact]
    public void An_impossible_plan_is_refused_with_the_reason()
    {
        static void Refused(string reason, Action make) =>
            Assert.Contains(reason, Assert.Throws<EBayesException>(make).Message, StringComparison.Ordinal);
        Refused("5 units cannot give 6 failures", () => Plan.TypeII(5, 6));
        Refused("5 units cannot give 6 failures", () => Plan.HybridII(5, 6, 1));
        Refused("at least one failure", () => Plan.LeftTypeII(5, 0));
        Refused("at least one unit", () => Plan.Complete(0));
        Refused("negative", () => Plan.Progressive(1, -1));
        Refused("only times above 0", () => Conditions.Of(Exponential.Compiled, [1], Plan.TypeI(5, -1)).Simulate(1));
        Refused("withdraws 4 units when 3 are running", () => Draws(new Scripted(3, test => test.Withdraw(4))));
    }

    /// <summary>Of each Weibull(2, 1) sample: the number of failures, their total time, and that of the censored units.</summary>
    private static double[][] Draws(Plan plan)
    {
        static double Total(WeightedTimes times) =>
            times.Times.ToArray().Zip(times.Weights.ToArray(), (time, weight) => time * weight).Sum();
        (PlanSampler sampler, LifeData data) = (new(Weibull.Compiled), new());
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(1).Substream(plan.Word), 0);
        return
        [
            .. Enumerable.Range(0, Samples).Select(_ =>
            {
                sampler.Draw(plan, [2, 1], ref stream, data);
                Assert.Equal(plan.Units, data.Units);
                return new[] { data.Failures.Units, Total(data.Failures), Total(data.RightCensored) + Total(data.LeftCensored) };
            }),
        ];
    }

    private static void AssertSameMeans(double[][] one, double[][] other)
    {
        for (int i = 0; i < 3; i++)
        {
            double mean = one.Average(sample => sample[i]);
            double error = Math.Sqrt(2 * one.Average(sample => Math.Pow(sample[i] - mean, 2)) / Samples);
            Assert.Equal(mean, other.Average(sample => sample[i]), 4 * error);
        }
    }

    private sealed class Scripted(int units, Action<LifeTest> script) : CustomPlan("scripted", units)
    {
        protected override void Run(LifeTest test) => script(test);
    }
}
