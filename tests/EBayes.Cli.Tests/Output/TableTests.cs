using EBayes.Files;
using EBayes.Files.Output;
using EBayes.Words;

namespace EBayes.Cli.Tests.Output;

public class TableTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("beta:2,2 \"b\"\n=1", "\"beta:2,2 \"\"b\"\" =1\"")]
    public void A_users_text_is_no_formula_in_csv(string text, string field) =>
        Assert.Equal($"name,value\n{field},-1.5e-07\n", Render(ReportFormat.Csv, text));

    [Fact]
    public void A_users_text_is_no_markup_in_markdown() =>
        Assert.Contains(@"| &lt;b&gt;\[a\](b)\|\*c\* | -1.5e-07 |", Render(ReportFormat.Markdown, "<b>[a](b)|*c*"));

    [Fact]
    public void A_users_text_is_no_command_in_latex() => Assert.Contains(
        @"\textbackslash{}input\{x\} 5\% a\_b \& $\theta$ & $-$1.5$\times 10^{-07}$ \\",
        Render(ReportFormat.Latex, @"\input{x} 5% a_b & θ"));

    [Fact]
    public void A_users_text_cannot_steer_a_terminal()
    {
        string text = Render(ReportFormat.Table, "[red]\e[2J");
        Assert.Contains("[red] [2J", text);
        Assert.DoesNotContain('\e', text);
    }

    [Fact]
    public void A_piped_table_keeps_each_row_on_one_line() =>
        Assert.Equal(3, Render(ReportFormat.Table, string.Join(' ', Enumerable.Repeat("word", 200))).Count(letter => letter == '\n'));

    [Theory]
    [InlineData(1.5, "1.50000")]
    [InlineData(-0.00012345678, "-0.000123457")]
    [InlineData(9.9999999, "10.0000")]
    [InlineData(12345678.9, "12345679")]
    [InlineData(5.4e-8, "5.40000e-8")]
    [InlineData(double.PositiveInfinity, "Inf")]
    public void A_figure_keeps_six_significant_digits(double value, string text) => Assert.Equal(text, Figure.Rounded(value));

    private static string Render(ReportFormat format, string text)
    {
        var output = new StringWriter { NewLine = "\n" };
        TableWriter.Write(output, format, [new Table(["name", "value"], [[text, Cell.Exact(-1.5e-7)]])]);
        return output.ToString();
    }
}
