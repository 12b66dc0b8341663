using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Models;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Runtime.Tests.Seams;

/// <summary>A kind of model that the runtime has never seen: exponential lives with rate λ in group 0, and λ · ratio in group 1.</summary>
internal sealed class TwoGroupModel() : Model(
    new(Exponential.Compiled, [double.NaN]), [new("rate", Domain.Positive), new("ratio", Domain.Positive)], [double.NaN, double.NaN])
{
    public override Likelihood CreateLikelihood(Workload workload) => new TwoGroupLikelihood(this);

    public override Sampler CreateSampler() => new TwoGroupSampler();

    /// <summary>ln L = r · ln λ + r₁ · ln ρ − λ · (T₀ + ρ · T₁).</summary>
    private sealed class TwoGroupLikelihood(Model model) : Likelihood(model)
    {
        private double[] failures = [], exposure = [];

        public override void Load(LifeData data)
        {
            base.Load(data);
            (failures, exposure) = ([0, 0], [0, 0]);
            foreach (WeightedTimes list in (WeightedTimes[])[Data.Failures, Data.RightCensored])
            {
                for (int i = 0; i < list.Count; i++)
                {
                    exposure[list.PatternAt(i)] += list.Weights[i] * list.Times[i];
                    failures[list.PatternAt(i)] += list == Data.Failures ? list.Weights[i] : 0;
                }
            }
        }

        protected override void Differentiate(int order, ReadOnlySpan<double> point, Span<double> sums)
        {
            (double rate, double ratio, double r, double r1) = (point[0], point[1], failures.Sum(), failures[1]);
            double total = exposure[0] + ratio * exposure[1];
            ReadOnlySpan<double> all =
            [
                r * Math.Log(rate) + r1 * Math.Log(ratio) - rate * total,
                r / rate - total, r1 / ratio - rate * exposure[1],
                -r / (rate * rate), -exposure[1], -r1 / (ratio * ratio),
                2 * r / Math.Pow(rate, 3), 0, 0, 2 * r1 / Math.Pow(ratio, 3),
            ];
            all[..Layout.Length(order)].CopyTo(sums);
        }

        protected override void FindStarts(Starts into) => into.Add([1, 1], score: 0);
    }

    /// <summary>Runs the plan once for each group.</summary>
    private sealed class TwoGroupSampler : Sampler
    {
        private readonly PlanSampler sampler = new(Exponential.Compiled);
        private readonly LifeData arm = new();

        public override void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into)
        {
            into.Clear();
            for (int group = 0; group < 2; group++)
            {
                sampler.Draw(plan, [truth[0] * Math.Pow(truth[1], group)], ref stream, arm);
                for (int i = 0; i < arm.Failures.Count; i++)
                    into.Failures.Add(arm.Failures.Times[i], arm.Failures.Weights[i], group);
                for (int i = 0; i < arm.RightCensored.Count; i++)
                    into.RightCensored.Add(arm.RightCensored.Times[i], arm.RightCensored.Weights[i], group);
            }
        }
    }
}
