using System.Globalization;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Distributions;

/// <summary>Holds what a fit computes far in a tail to the table that Tables/hazards.py makes with mpmath.</summary>
public class FarTailTests
{
    private static readonly ILookup<string, double[]> Rows =
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Distributions", "Tables", "hazards.csv"))
        .Skip(1)
        .Select(line => line.Split(','))
        .ToLookup(cells => cells[0], cells => cells.Skip(1).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray());

    public static TheoryData<string> Tabulated => [.. Rows.Select(rows => rows.Key)];

    [Fact]
    public void The_table_has_the_whole_catalogue() => Assert.Empty(Specimens.BuiltInWords.Except(Rows.Select(rows => rows.Key)));

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void Both_tails_and_the_quantile_keep_their_digits(string word) => Assert.All(Points(word), point =>
    {
        (Member member, double x, double logSurvival, double logCdf, _) = point;
        Close.Relative(logSurvival, member.LogSurvival(x), 1e-8, $"ln S({x}) of {member}");
        Close.Relative(logCdf, member.LogCdf(x), 1e-8, $"ln F({x}) of {member}");
        Close.Relative(logSurvival, member.Sums(1, 2, x)[0], 1e-9, $"the likelihood's ln S({x}) of {member}", floor: 1);
        Close.Relative(logCdf, member.Sums(2, 2, x)[0], 1e-9, $"the likelihood's ln F({x}) of {member}", floor: 1);
        Close.Relative(x, member.Quantile(-logSurvival), 1e-7, $"the quantile for {-logSurvival} of {member}");
    });

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void The_hazard_and_its_derivatives_keep_their_digits(string word) => Assert.All(Points(word), point =>
    {
        (Member member, double x, _, _, double[] expected) = point;
        double[] jet = new double[expected.Length];
        member.Kernel.LogHazardDerivatives(x, member.Values, Lane.Vectors<Scalar>(jet.AsSpan()));
        Close.Relative(expected[0], member.LogHazard(x), 1e-9, $"ln h({x}) of {member}", floor: 1);
        for (int k = 0; k < jet.Length; k++)
            Close.Relative(expected[k], jet[k], 1e-6, $"entry {k} of the jet of ln h({x}) of {member}", floor: 1);

        Lanes together = member.Model.Guarded<Lanes>().LogHazard(x, [.. member.Parameters.Select(value => (Lanes)value)]);
        Close.Relative(expected[0], Lane.Of(together, Lanes.Count - 1), 1e-9, $"ln h({x}) of {member} in a vector", floor: 1);
    });

    // A check costs time in every study, so a rule that stops applying must not go unnoticed.
    [Fact]
    public void Of_the_catalogue_only_differences_that_no_rule_removes_are_checked_at_run_time() => Assert.Equal(
        ["generalised-extreme-value", "generalised-pareto", "half-logistic", "inverse-gaussian", "lindley"],
        Specimens.BuiltInWords.Where(word => Specimens.Model(word).MayCancel is not (Cancellation.None or Cancellation.Density))
            .Order());

    private static IEnumerable<(Member Member, double X, double LogSurvival, double LogCdf, double[] Jet)> Points(string word)
    {
        DistributionModel model = Specimens.Model(word);
        int end = 3 + model.Parameters.Count;
        return Rows[word].Select(row => (new Member(model, row[3..end]), row[0], row[1], row[2], row[end..]));
    }
}
