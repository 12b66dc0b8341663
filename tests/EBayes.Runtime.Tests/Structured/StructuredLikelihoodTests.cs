using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Models;
using EBayes.Requests;
using MathNet.Numerics;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Structured.Units;

namespace EBayes.Runtime.Tests.Structured;

/// <summary>The likelihood against one written out by hand, on rows of every kind.</summary>
public sealed class StructuredLikelihoodTests
{
    private static readonly string[] Lots = ["a", "b", "c"], Sites = ["east", "west"], Modes = ["crack", "wear"];

    public static TheoryData<string, bool, bool> Models()
    {
        TheoryData<string, bool, bool> all = [];
        foreach (string model in (string[])["", "; by site", "; cause mode", "; cause mode; shared shape",
            "; by site; cause mode; shared scale"])
        {
            all.Add(model, false, true);
            all.Add(model, true, false);
        }

        return all;
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_value_and_three_orders_of_derivatives_are_those_of_the_definition(string model, bool hasCutoffs, bool isWide)
    {
        var random = new Random(7);
        Row[] rows = Many(45, i => Row.Draw(random, i, hasCutoffs));
        LifeSample sample = LifeSample.OfRows(rows.Select(row => row.Seen)).WithColumn("load", rows.Select(row => row.Load))
            .WithFactor("lot", rows.Select(row => row.Lot)).WithFactor("site", rows.Select(row => row.Site))
            .WithCauses("mode", rows.Select(row => row.Mode)).WithEntries(rows.Select(row => row.Entry))
            .WithCutoffs(rows.Select(row => row.Cutoff)).WithWeights(rows.Select(row => row.Weight));
        Request request = sample.Ask("weibull; regress scale ~ lot + lot:load; regress shape ~ sqrt(load)" + model);
        Likelihood likelihood = (request with { Workload = WorkloadOf(!isWide) }).LikelihoodOf(sample.Data);
        string[] names = [.. request.Model.Parameters.Select(parameter => parameter.Name)];
        double[] point = Many(names.Length, _ => 0.3 * random.NextDouble());

        double ByName(string parameter, string site, string mode, string column)
        {
            string[] levels = model.Contains($"shared {parameter}")
                ? []
                : [.. model.Contains("by") ? [site] : Array.Empty<string>(), .. model.Contains("cause") ? [mode] : Array.Empty<string>()];
            int index = Array.IndexOf(names, $"{parameter}{(levels.Length > 0 ? $"[{string.Join(',', levels)}]" : "")}.{column}");
            return column == "lot[a]" ? 0 : point[index];
        }

        Near(rows.Sum(row => row.LogLikelihood(model.Contains("cause") ? Modes : [""], ByName)), likelihood.Value(point), 1e-10);

        // Each order is the slope of the one below, along a random direction.
        DerivativeLayout layout = likelihood.Layout;
        double[] direction = Many(names.Length, _ => random.Normal());
        double[] Jet(int order, double step)
        {
            double[] jet = new double[layout.Length(order)];
            likelihood.Derivatives(order, [.. point.Zip(direction, (x, d) => x + step * d)], jet);
            return jet;
        }

        for (int order = 1; order <= 3; order++)
        {
            (double[] jet, double[] ahead, double[] behind) = (Jet(order, 0), Jet(order - 1, 1e-5), Jet(order - 1, -1e-5));
            for (int i = 0; i < names.Length; i++)
            {
                int j = random.Next(names.Length), lower = order == 1 ? 0 : order == 2 ? 1 + i : layout.Second(i, j);
                double slope = direction.Select((d, k) =>
                    d * jet[order == 1 ? 1 + k : order == 2 ? layout.Second(i, k) : layout.Third(i, j, k)]).Sum();
                Assert.Equal((ahead[lower] - behind[lower]) / 2e-5, slope, 1e-5 * (1 + Math.Abs(slope)));
            }
        }
    }

    private sealed record Row(
        Observation Seen, double Load, string Lot, string Site, string? Mode, double Entry, double Cutoff, double Weight)
    {
        public static Row Draw(Random random, int i, bool hasCutoff)
        {
            double time = 0.5 + random.NextDouble();
            Observation seen = (i % 5, hasCutoff) switch
            {
                (0, false) => Observation.RunningAt(time, 2),
                (1, _) => Observation.FailedBefore(time),
                (2, _) => new(time, time + 0.4, 3),
                _ => Observation.FailedAt(time),
            };
            string? mode = double.IsFinite(seen.Upper) && random.Next(3) is var k and < 2 ? Modes[k] : null;
            return new(seen, 0.2 + random.NextDouble(), Lots[i % 3], Sites[i % 2], mode, i % 4 == 0 ? 0.3 : double.NegativeInfinity,
                hasCutoff && i % 7 > 1 ? 2.2 : double.PositiveInfinity, 0.5 + random.NextDouble());
        }

        public double LogLikelihood(string[] modes, Func<string, string, string, string, double> coefficient)
        {
            double Shape(string mode) =>
                Math.Exp(coefficient("shape", Site, mode, "intercept") + coefficient("shape", Site, mode, "sqrt(load)") * Math.Sqrt(Load));
            double Scale(string mode) =>
                Math.Exp(coefficient("scale", Site, mode, "intercept") + coefficient("scale", Site, mode, $"lot[{Lot}]")
                + coefficient("scale", Site, mode, $"lot[{Lot}]:load") * Load);
            (string Mode, double Shape, double Scale)[] lives = [.. modes.Select(mode => (mode, Shape(mode), Scale(mode)))];
            double Survival(double t) => Math.Exp(-lives.Sum(life => Math.Pow(Math.Max(t, 0) / life.Scale, life.Shape)));
            double Density(double t) => Survival(t) * lives.Where(life => Mode is null || life.Mode is "" || life.Mode == Mode)
                .Sum(life => life.Shape / t * Math.Pow(t / life.Scale, life.Shape));

            double from = Math.Max(Math.Max(Seen.Lower, Entry), 0);
            double chance = Seen.Lower == Seen.Upper ? Density(from)
                : double.IsFinite(Seen.Upper)
                ? Integrate.DoubleExponential(t => t > 0 ? Density(t) : 0, from, Seen.Upper, 1e-13)
                : Survival(from);
            return Seen.Count * Weight * Math.Log(chance / (Survival(Entry) - Survival(Cutoff)));
        }
    }
}
