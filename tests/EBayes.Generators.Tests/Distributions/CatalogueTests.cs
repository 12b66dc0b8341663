using System.Globalization;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Distributions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

public class CatalogueTests
{
    private static readonly ILookup<string, double[]> Tails =
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Distributions", "Tables", "tails.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToLookup(cells => cells[0], cells => cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());

    public static TheoryData<string> All => [.. Specimens.Words];

    public static TheoryData<string> BuiltIn => [.. Specimens.BuiltInWords];

    public static TheoryData<string> Tabulated => [.. Tails.Select(rows => rows.Key)];

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void Log_terms_match_mpmath_far_into_both_tails(string word)
    {
        foreach (double[] row in Tails[word])
        {
            Member member = new(Specimens.Model(word), row[4..]);
            double x = row[0];
            Close.Relative(row[1], member.LogDensity(x), 1e-11, $"ln f at {x}", floor: 1);
            Close.Relative(row[2], member.LogSurvival(x), 1e-11, $"ln S at {x}");
            Close.Relative(row[3], member.LogCdf(x), 1e-11, $"ln F at {x}");
            Close.Relative(row[1] - row[2], member.LogHazard(x), 1e-11, $"ln h at {x}", floor: 1);
            if (row[2] < -1e-300)
                Close.Relative(x, member.Quantile(-row[2]), 1e-10, $"the quantile for {-row[2]}");
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void The_declaration_passes_its_check_on_first_use(string word) => Assert.Null(Record.Exception(Specimens.Model(word).Verify));

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void The_tails_are_probabilities_at_extreme_parameters(string word)
    {
        Random random = new(5);
        DistributionModel model = Specimens.Model(word);
        for (int i = 0; i < 300; i++)
        {
            Member member = Member.Draw(model, random);
            double x = member.Quantile(member.Reached(0.7));
            foreach (int index in Enumerable.Range(0, model.Parameters.Count).Except([model.Support.Above, model.Support.Below]))
                member = member.With(index, member.Parameters[index] * Math.Exp(300 * Math.Pow(2 * random.NextDouble() - 1, 3)));
            Assert.True(member.LogSurvival(x) <= 1e-9, $"ln S({x}) of {member} is {member.LogSurvival(x)}");
            Assert.True(member.LogCdf(x) <= 1e-9, $"ln F({x}) of {member} is {member.LogCdf(x)}");
        }
    }

    [Fact]
    public void A_formula_that_its_domains_guard_needs_no_check_at_a_fit() => Assert.All(
        ["transmuted", "marshall-olkin", "weibull", "gamma", "lognormal"],
        word => Assert.Equal(UncheckedFormula.None, Specimens.Model(word).Limited));

    [Theory]
    [MemberData(nameof(All))]
    public void The_density_integrates_to_the_cdf(string word) => Laws.DensityIntegrates(Member.Draw(Specimens.Model(word), new(1)));

    [Theory]
    [MemberData(nameof(All))]
    public void The_quantile_inverts_the_survival_function(string word)
    {
        Random random = new(2);
        foreach (double hazard in new[] { 1e-9, 1e-3, 0.4, 0.7, 3, 12 })
            Laws.QuantileInverts(Member.Draw(Specimens.Model(word), random), hazard);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Derivatives_and_forms_agree_with_the_log_terms(string word)
    {
        Random random = new(3);
        foreach (double hazard in new[] { 0.02, 0.9, 4 })
        {
            Member member = Member.Draw(Specimens.Model(word), random);
            Laws.DerivativesAgree(member, member.Quantile(member.Reached(hazard)));
            Laws.FormsHold(member, member.Quantile(member.Reached(hazard)));
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Extreme_parameters_give_numbers_or_minus_infinity(string word)
    {
        DistributionModel model = Specimens.Model(word);
        Random random = new(4);
        double[] logs = [-700, -300, -40, 0, 40, 300, 700];
        int trials = model.Derivation().Tails is null ? 60 : 600;
        for (int trial = 0; trial < trials; trial++)
        {
            Member member = Member.Draw(model, random);
            double x = member.Quantile(member.Reached(0.5))
                * (model.Support == new Support(Domain.Positive) ? Math.Pow(10, random.Next(-9, 15)) : 1);
            foreach (int i in Enumerable.Range(0, member.Parameters.Length).Except([model.Support.Above, model.Support.Below]))
            {
                double size = Math.Exp(logs[random.Next(logs.Length)]);
                member = member.With(i, model.Parameters[i].Domain switch
                {
                    Domain.Real => random.Next(2) == 0 ? size : -size,
                    Domain.UnitInterval => Math.Min(size, 1 - 1e-16),
                    _ => size,
                });
            }

            Assert.True(member.Sums(0, 0, x)[0] < double.PositiveInfinity, $"ln f of {member} at {x} is {member.Sums(0, 0, x)[0]}");
            foreach (Tail tail in (Tail[])[Tail.Survival, Tail.Cdf])
            {
                double log = member.Sums(tail == Tail.Survival ? 1 : 2, 0, x)[0];

                // Within rounding of a parameter at which the formula reads 0 / 0, the bound that a fit checks must cover the error.
                double Bound() => new CheckedFormulas(model).Formula(tail, x, member.Parameters).Error;

                Assert.True(
                    log <= 1e-8 || (model.MayCancel != Cancellation.None && log <= Bound() && double.IsFinite(Bound())),
                    $"the log of the {tail} of {member} at {x} is {log}");
            }
        }
    }

    [Theory]
    [InlineData("lindley")]
    [InlineData("inverse-gaussian")]
    [InlineData("two-stage")]
    [InlineData("beta-density")]
    public void A_numerical_quantile_does_not_depend_on_the_other_lanes(string word)
    {
        Member member = Member.Draw(Specimens.Model(word), new(5));
        DistributionKernel<Lanes> kernel = member.Model.Kernel<Lanes>();
        Lanes[] parameters = [.. member.Parameters.Select(value => (Lanes)value)];
        Lanes hazards = 0;
        for (int lane = 0; lane < Lanes.Count; lane++)
            Lane.At(ref hazards, lane) = Math.Pow(1e-3, lane) * 9;

        Lanes together = kernel.Quantile(hazards, parameters);
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Assert.Equal(Lane.Of(kernel.Quantile(Lane.Of(hazards, lane), parameters), 0), Lane.Of(together, lane));
            Close.Relative(member.Quantile(Lane.Of(hazards, lane)), Lane.Of(together, lane), 1e-11, "a lane's quantile");
        }
    }

    [Fact]
    public void Numerical_methods_serve_only_where_there_is_no_formula()
    {
        IEnumerable<string> searched = Specimens.BuiltInWords.Where(word => Specimens.Model(word).Derivation().Quantile is null);
        Assert.Equal(["inverse-gaussian", "lindley"], searched.Order());
        Assert.NotNull(Specimens.Model("weibull-density").Derivation().Tails);
        Assert.Null(Specimens.Model("two-stage").Derivation().Tails);
    }

    [Fact]
    public void A_tiny_shape_is_not_lost_beside_a_huge_one()
    {
        // As c grows with c · k fixed, Burr XII tends to the Pareto density c·k / x^(c·k + 1).
        Member burr = new(Definitions.BurrXii.Compiled, [1e20, 2e-20]);
        Close.Relative(Math.Log(2.0 / 27), burr.LogDensity(3), 1e-13, "ln f");
    }

    [Fact]
    public void The_log_quantile_is_finite_where_the_quantile_overflows()
    {
        foreach ((DistributionModel model, double[] parameters, double expected) in new (DistributionModel, double[], double)[]
        {
            (Definitions.BurrXii.Compiled, [2, 1e-6], 5e5),
            (Definitions.Lomax.Compiled, [1e-6, 3], 1e6 + Math.Log(3)),
            (Definitions.InvertedToppLeone.Compiled, [1e-6], 1e6 + Math.Log(2)),
        })
        {
            Member member = new(model, parameters);
            Close.Relative(expected, member.Kernel.LogQuantile(1, member.Values).Value, 1e-14, $"ln x of {member}");
        }
    }
}
