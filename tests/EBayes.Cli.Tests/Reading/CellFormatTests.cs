namespace EBayes.Cli.Tests.Reading;

public class CellFormatTests
{
    private const string TwoStyles = "time\ns='1'><v>0.25</v>\ns='2'><v>0.5</v>\ns='1'><v>2</v>";

    [Theory]
    [InlineData("General", "0\"+ h\"", "0.25 2 0.5+", "mark of censoring")]
    [InlineData("0\" h\"", "0\" (+)\"", "0.25 2 0.5+", "mark of censoring")]
    [InlineData("General", "\"T > \"0.0", "0.25 2 0.5+", "mark of censoring")]
    [InlineData("[h]:mm", "[h]:mm\\+", "6 48 12+", "mark of censoring")]
    [InlineData("h:mm", "h:mm\\+", "6 48 12+", "mark of censoring")]
    [InlineData("General", "0\"*\"", "0.25 0.5 2", "shows '*'")]
    [InlineData("General", "0\" S\"", "0.25 0.5 2", "shows 'S'")]
    [InlineData("0\" h\"", "0\" days\"", "0.25 0.5 2", "shows 'days'")]
    [InlineData("[h]:mm", "General", "6 0.5 48", "row 3: column 1 has a plain number among durations")]
    public void What_only_a_format_shows_gets_a_warning(string usual, string odd, string expected, string warning)
    {
        var set = Read.Bytes(Xlsx.Formatted(TwoStyles, usual, odd));
        Assert.Equal(expected, set.Spelt());
        Assert.Contains(set.Warnings, each => each.Contains(warning));
    }

    [Theory]
    [InlineData("General", "0.00E+00", "0.25 0.5 2")]
    [InlineData("+0.0;-0.0", "#,##0.00_);(#,##0.00)", "0.25 0.5 2")]
    [InlineData("_(* #,##0.00_);_(* \\(#,##0.00\\);_(* \"-\"??_);_(@_)", "@", "0.25 0.5 2")]
    [InlineData("0\" h\"", "General", "0.25 0.5 2")]
    [InlineData("d\"d\" hh:mm", "d\"d\" hh:mm", "6 12 48")]
    [InlineData("d\"d\" h\"h\" mm\"m\"", "[h]:mm", "6 12 48")]
    public void Formats_that_differ_only_in_looks_get_none(string usual, string odd, string expected)
    {
        var set = Read.Bytes(Xlsx.Formatted(TwoStyles, usual, odd));
        Assert.Equal(expected, set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Fact]
    public void A_typed_duration_may_be_marked_as_censored() => Assert.Equal("12 30.25+", Read.Text("time\n12:00:00\n30:15:00+\n").Spelt());
}
