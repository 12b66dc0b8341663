using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;
using MathNet.Numerics.Integration;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>What must hold between the formulas of any distribution.</summary>
internal static class Laws
{
    public static void QuantileInverts(Member member, double hazard)
    {
        hazard = member.Reached(hazard);
        double x = member.Quantile(hazard);

        // Rounding x alone moves the cumulative hazard by this much.
        double slack = 1e-14 * Math.Abs(x) * Math.Exp(member.LogHazard(x)) / hazard;
        Close.Relative(hazard, -member.LogSurvival(x), 1e-11 + slack, $"-ln S of {member} at its quantile {x}");
        if (member.Model.Support.Domain != Domain.Real)
            Close.Relative(Math.Log(x), member.Kernel.LogQuantile(hazard, member.Values).Value, 1e-12, $"ln x of {member}", floor: 1);
    }

    public static void DensityIntegrates(Member member)
    {
        foreach ((double from, double to) in new[] { (0.05, 0.2), (0.8, 2.5) })
        {
            (double lower, double upper) = (member.Quantile(member.Reached(from)), member.Quantile(member.Reached(to)));
            double integral = Enumerable.Range(0, 8).Sum(i => GaussLegendreRule.Integrate(
                x => Math.Exp(member.LogDensity(x)), Between(i), Between(i + 1), 32));
            Close.Relative(Math.Exp(member.LogCdf(upper)) - Math.Exp(member.LogCdf(lower)), integral, 1e-10, $"the mass of {member}");

            double Between(int i) => i == 0 ? lower : i == 8 ? upper : member.Quantile(member.Reached(double.Lerp(from, to, i / 8.0)));
        }
    }

    /// <summary>Each order of derivative against a difference quotient of the order below.</summary>
    public static void DerivativesAgree(Member member, double x)
    {
        const double Step = 1e-5;
        DerivativeLayout layout = new(member.Parameters.Length);
        double[] values = [member.LogDensity(x), member.LogSurvival(x), member.LogCdf(x)];
        for (int term = 0; term < 3; term++)
        {
            double[] sums = member.Sums(term, 3, x);
            Close.Relative(values[term], sums[0], 1e-11, $"term {term} of {member} at {x}", floor: 1);
            Close.Relative(values[term], member.Sums(term, 0, x)[0], 1e-11, $"term {term} alone of {member} at {x}", floor: 1);
            int[] edges = member.Model.HasEdgeDerivatives ? [] : [member.Model.Support.Above, member.Model.Support.Below];
            int[] free = [.. Enumerable.Range(0, layout.Parameters).Except([.. edges, .. member.Model.Covariates])];
            foreach (int i in free)
            {
                double[] up = member.With(i, member.Parameters[i] + Step).Sums(term, 2, x);
                double[] down = member.With(i, member.Parameters[i] - Step).Sums(term, 2, x);
                IEnumerable<(int Lower, int Higher)> pairs = free.Select(j => (DerivativeLayout.First(j), layout.Second(i, j)))
                    .Concat(free.SelectMany(j => free.Select(k => (layout.Second(j, k), layout.Third(i, j, k)))))
                    .Prepend((0, DerivativeLayout.First(i)));
                foreach ((int lower, int higher) in pairs)
                    Close.Relative((up[lower] - down[lower]) / (2 * Step), sums[higher], 1e-5,
                        $"sum {higher} of term {term} of {member} at {x}", floor: 1);
            }
        }
    }

    public static void FormsHold(Member member, double x)
    {
        for (int index = 0; index < member.Model.Forms.Count; index++)
        {
            ExponentialForm form = member.Model.Forms[index];
            FormKernel<Scalar> kernel = member.Kernel.Form(index);
            double theta = member.Parameters[form.Parameter];
            ReadOnlySpan<Scalar> without = member.With(form.Parameter, double.NaN).Values;
            double logM = kernel.LogMultiplier(member.Values).Value;
            double g = kernel.Term(x, without).Value;
            double logTail = form.Tail == Tail.Survival ? member.LogSurvival(x) : member.LogCdf(x);
            Close.Relative(logTail, -Math.Exp(logM) * g, 1e-11, $"-m g of {member} at {x}");
            Close.Relative(Math.Log(g), kernel.LogTerm(x, without).Value, 1e-11, $"ln g of {member}", floor: 1);
            double logSlope = kernel.LogTermDerivative(x, without).Value;
            Close.Relative(member.LogDensity(x), logM + logSlope + logTail, 1e-11, $"ln f of {member}", floor: 1);
            Close.Relative(theta, kernel.Solve(logM, without).Value, 1e-11, $"theta of {member}", floor: 1);
            if (!double.IsNaN(form.Power))
                Close.Relative(form.Power * Math.Log(theta), logM, 1e-13, $"ln m of {member}");
            if (form.SlopeParameter >= 0)
                SlopeHolds(member, form, kernel, x, logM);
        }
    }

    private static void SlopeHolds(Member member, ExponentialForm form, FormKernel<Scalar> kernel, double x, double logM)
    {
        double slope = kernel.Slope(member.Values).Value;
        Assert.True(slope > 0);
        Member other = member.With(form.SlopeParameter, 0.7 * member.Parameters[form.SlopeParameter]);
        double y = kernel.LogTerm(x, other.Values).Value / kernel.Slope(other.Values).Value;
        Close.Relative(kernel.LogTerm(x, member.Values).Value, slope * y, 1e-12, $"slope times y of {member}");

        double[] solution = Solve(logM, slope);
        double[] expected =
        [
            member.Parameters[form.Parameter],
            member.Parameters[form.SlopeParameter],
            (Solve(logM + 1e-6, slope)[0] - Solve(logM - 1e-6, slope)[0]) / 2e-6,
            (Solve(logM, slope + 1e-6)[0] - Solve(logM, slope - 1e-6)[0]) / 2e-6,
            (Solve(logM, slope + 1e-6)[1] - Solve(logM, slope - 1e-6)[1]) / 2e-6,
        ];
        for (int i = 0; i < expected.Length; i++)
            Close.Relative(expected[i], solution[i], 1e-7, $"solution {i} of {member}", floor: 1);

        double[] Solve(double logMultiplier, double given)
        {
            double[] found = new double[5];
            Member blank = member.With(form.Parameter, double.NaN).With(form.SlopeParameter, double.NaN);
            kernel.SolveBoth(logMultiplier, given, blank.Values, Lane.Vectors<Scalar>(found.AsSpan()));
            return found;
        }
    }
}
