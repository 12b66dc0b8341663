using EBayes.Files;

namespace EBayes.Cli.Tests.Reading;

public class DateTests
{
    private static ReadingOptions Dated { get; } = new() { Start = "in", End = "out", AsOf = new DateTime(2024, 6, 30) };

    // From 25 February 2024, a leap year, it is 9 days to 5 March and 126 to 30 June.
    [Theory]
    [InlineData("2024-02-25", "2024-03-05", "9")]
    [InlineData("2024/2/25", "2024/3/5", "9")]
    [InlineData("20240225", "20240305", "9")]
    [InlineData("25.02.2024", "05.03.2024", "9")]
    [InlineData("2/25/2024", "3/5/2024", "9")]
    [InlineData("25 Feb 2024", "5 March 2024", "9")]
    [InlineData("25FEB2024", "05MAR2024", "9")]
    [InlineData("\"Sunday, February 25th, 2024\"", "\"Mar. 5, 2024\"", "9")]
    [InlineData("2024-02-25", "2024-03-05T06:00:00", "9.25")]
    [InlineData("2/25/2024", "3/5/2024 6:00 PM", "9.75")]
    [InlineData("2024-02-25T00:00:00Z", "2024-03-05 14:00:00.000+02:00", "9.5")]
    public void The_time_is_the_days_between_the_dates(string start, string end, string days)
    {
        var sample = Read.Text($"Fleet B\nin,out\n{start},{end}\n{start},\n{start},9999-12-31\n", Dated);
        Assert.Equal($"{days} 126+x2", sample.Spelt());
        Assert.Empty(sample.Warnings);
    }

    [Theory]
    [InlineData("25/02/24", "05/03/24", "25 February 2024")]
    [InlineData("25-Dec-99", "03-Jan-00", "25 December 1999")]
    [InlineData("45347", "45356", "25 February 2024")]
    public void A_short_year_or_a_day_number_is_spelt_out_in_a_warning(string start, string end, string meaning)
    {
        var sample = Read.Text($"in,out\n{start},{end}\n", Dated);
        Assert.Equal("9", sample.Spelt());
        Assert.Contains(meaning, Assert.Single(sample.Warnings));
    }

    [Fact]
    public void A_workbooks_own_dates_are_read()
    {
        const string Cell = " s='1'><v>";
        byte[] book = Xlsx.Formatted($"in,out\n{Cell}45347</v>,{Cell}45356.5</v>\n{Cell}45347</v>,", "m/d/yy");
        Assert.Equal("9.5 126+", Read.Bytes(book, Dated).Spelt());
    }

    [Fact]
    public void Dates_that_fit_both_orders_need_a_flag()
    {
        const string Text = "in,out\n01/02/2023,01/03/2023\n";
        Assert.Contains("--date-order", Read.Refusal(Text, Dated));
        Assert.Equal("28", Read.Text(Text, Dated with { IsDayFirst = true }).Spelt());
        Assert.Equal("1", Read.Text(Text, Dated with { IsDayFirst = false }).Spelt());
    }

    [Fact]
    public void One_date_far_down_settles_the_order_of_all() => Assert.Equal(
        "28x2000 40",
        Read.Text($"in,out\n{string.Concat(Enumerable.Repeat("01/02/2023,01/03/2023\n", 2000))}01/02/2023,13/03/2023\n", Dated)
            .Spelt());

    [Fact]
    public void A_status_says_whether_an_end_is_a_failure() => Assert.Equal(
        "9 4+ 126+", Read.Text("in,out,status\n2024-02-25,2024-03-05,F\n2024-02-25,2024-02-29,S\n2024-02-25,,S\n", Dated).Spelt());

    [Theory]
    [InlineData("25/02/2024,20/02/2024,F", "the end, 20 February 2024, is before the start")]
    [InlineData("25/02/2024,01/07/2024,F", "the end, 1 July 2024, is after --as-of")]
    [InlineData("25/07/2024,,S", "the start, 25 July 2024, is after --as-of")]
    [InlineData("25/02/2024,,F", "marked as failed")]
    [InlineData("25/02/2024,03/25/2024,F", "'25/02/2024' in line 2 shows")]
    [InlineData("25/02/2024,30/02/2024,F", "the end is '30/02/2024', which is no date")]
    [InlineData("spring,05/03/2024,F", "the start is 'spring'")]
    public void A_row_that_cannot_be_is_refused_by_its_line(string row, string reason)
    {
        string refusal = Read.Refusal($"in,out,status\n25/02/2024,05/03/2024,F\n{row}\n25/02/2024,,S\n", Dated);
        Assert.Contains("line 3:", refusal);
        Assert.Contains(reason, refusal);
    }

    [Fact]
    public void An_empty_end_asks_for_the_day_of_the_data_in_the_callers_own_terms()
    {
        byte[] text = "in,out\n2024-02-25,2024-03-05\n2024-02-25,\n"u8.ToArray();
        ReadingOptions options = Dated with { AsOf = null };
        Assert.Contains("--as-of", Assert.Throws<EBayesException>(() => Read.Bytes(text, options)).Message);
        string refusal = Assert.Throws<EBayesException>(() => LifeFile.ReadStream(new MemoryStream(text), "fleet", options)).Message;
        Assert.Contains("ReadingOptions.AsOf", refusal);
        Assert.DoesNotContain("--", refusal);
    }

    [Theory]
    [InlineData("in,out\n2024-02-25,2024-03-05\n2024-02-26,2024-03-07\n")]
    [InlineData("unit,in,out\n1,2024-02-25,2024-03-05\n2,2024-02-26,2024-03-07\n3,2024-02-26,\n")]
    public void A_file_of_dates_alone_names_the_flags_for_them(string text) => Assert.Contains("--start and --end", Read.Refusal(text));
}
