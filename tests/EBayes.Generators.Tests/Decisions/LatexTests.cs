using EBayes.Generators.Algebra;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Tests.Decisions;

public class LatexTests
{
    private static readonly Variable X = new("x");

    [Theory]
    [InlineData("beta", @"\beta")]
    [InlineData("theta12", @"\theta_{12}")]
    [InlineData("λ", @"{\lambda}")]
    [InlineData("input", @"\mathit{input}")]
    [InlineData("rate_1", @"\mathit{rate\_}_{1}")]
    [InlineData("時", @"\text{(U+6642)}")]
    public void A_name_becomes_a_symbol_or_plain_letters(string name, string latex) =>
        Assert.Equal(latex, LatexPrinter.Print(new Variable(name)));

    [Fact]
    public void Brackets_and_dots_stand_only_where_a_reader_needs_them()
    {
        Assert.Equal(@"-\frac{1 + x}{2 + x}", LatexPrinter.Print(-1 * ((1 + X) / (2 + X))));
        Assert.Equal(@"\left(1 + x\right)^{-x}", LatexPrinter.Print(Pow(1 + X, -X)));
        Assert.Equal(@"2 \cdot 3^{x}", LatexPrinter.Print(2 * Pow(3, X)));
        Assert.Equal(@"{1.5 \cdot 10^{-9}}\,x", LatexPrinter.Print(1.5e-9 * X));
    }

    [Fact]
    public void A_long_sum_runs_over_several_lines_and_loses_no_term()
    {
        List<string> lines = LatexLines.Of("y", Enumerable.Range(101, 40).Select(n => Pow(X, n)).Total());

        Assert.InRange(lines.Count, 3, 6);
        Assert.All(Enumerable.Range(101, 40), n => Assert.Single(lines, line => line.Contains($"x^{{{n}}}", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_long_part_of_a_term_is_named_and_defined_once()
    {
        Expr series = Enumerable.Range(101, 10).Select(n => Pow(X, n)).Total();

        List<string> lines = LatexLines.Of("y", Log(series) / series);

        Assert.Equal(@"y = \frac{\ln\mathopen{}\left(W_{1}\right)}{W_{1}}", lines[0]);
        Assert.StartsWith(@"\qquad\text{where }W_{1} = x^{101} + ", Assert.Single(lines.Skip(1)), StringComparison.Ordinal);
    }
}
