using EBayes.Results;

namespace EBayes.Cli.Tests.Reading;

public class WarrantyChartTests
{
    private const string Lives = "3+x189 2+x294 1+x248 0..1x2 1..2x4 2..3x5 0..1x3 1..2x3 0..1x2";

    [Theory]
    [InlineData("2021-11|2021-12|2022-01|2022-02", "month", "2022-04")]
    [InlineData("Nov-21|Dec-21|Jan-22|Feb-22", "month", "2022-04")]
    [InlineData("November|December|January|February", "month", "Apr")]
    [InlineData("202111|202112|202201|202202", "month", "2022-04")]
    [InlineData("2021-11-30|2021-12-31|2022-01-31|2022-02-28", "month", "2022-04")]
    [InlineData("03/01/2022|04/01/2022|05/01/2022|06/01/2022", "month", "2022-08")]
    [InlineData("17.01.2022|24.01.2022|31.01.2022|07.02.2022", "week", "2022-02-21")]
    [InlineData("2021 Q3|2021 Q4|2022 Q1|2022 Q2", "quarter", "2022 Q4")]
    [InlineData("2018|2019|2020|2021", "year", "2023")]
    [InlineData("0|1|2|3", "period", "5")]
    [InlineData("Week 7|Week 8|Week 9|Week 10", "week", "Week 12")]
    public void Returns_are_intervals_of_age_and_the_rest_run_on(string labels, string noun, string secondToCome)
    {
        string[] p = labels.Split('|');
        var sample = Read.Text($"Pumps\nshipped,units,{p[1]},{p[2]},{p[3]}\n{p[0]},200,2,4,5\n{p[1]},300,,3,3\n{p[2]},250,,,2\n");
        Periods periods = sample.Origin.Periods!;
        Assert.Equal((Lives, noun, secondToCome), (sample.Spelt(), periods.Noun, periods.LabelAfter(2)));
        Assert.Empty(sample.Warnings);
    }

    [Theory]
    [InlineData("units;month;Feb;Mar;Apr;Total\n200;Jan;2;4;5;11\n300;Feb;0;3;3;6\n250;Mar;-;-;2;2\nTotal;750;2;7;10;19\n")]
    [InlineData(",,Feb,Mar,Apr,May\nJan,200,2,4,5,\nFeb,300,,3,3,\nMar,250,,,2,\n,750,2,7,10,\n")]
    [InlineData("lot,sold,1,2,3\nA,200,2,4,5\nB,300,3,3,\nC,250,2,,\n")]
    [InlineData("Ship,Month1,Month2,Month3\n200,2,4,5\n300,,3,3\n250,,,2\n")]
    public void Totals_fillers_and_headings_by_age_give_the_same_lives(string text) => Assert.Equal(Lives, Read.Text(text).Spelt());

    [Fact]
    public void A_workbook_with_dates_for_headings_is_a_chart()
    {
        static string On(int day) => $" s='1'><v>{day}</v>";
        string text = $"shipped,units,{On(44531)},{On(44562)},{On(44593)}\n"
            + $"{On(44501)},200,2,4,5\n{On(44531)},300,,3,3\n{On(44562)},250,,,2";
        Assert.Equal(Lives, Read.Bytes(Xlsx.Formatted(text, "mmm-yy")).Spelt());
    }

    [Fact]
    public void Exact_returns_fail_at_the_end_of_their_period() => Assert.Equal(
        "1x2 2x4 1x3 2+x194 1+x297", Read.Text("month,sold,Feb,Mar\nJan,200,2,4\nFeb,300,,3\n", new() { AreReturnsExact = true }).Spelt());

    [Fact]
    public void Returns_in_the_month_of_shipment_make_it_the_first_in_service() =>
        Assert.Equal("2+x194 1+x297 0..1x2 1..2x4 0..1x3", Read.Text("month,sold,Jan,Feb\nJan,200,2,4\nFeb,300,,3\n").Spelt());

    [Theory]
    [InlineData("2022-02,5,,3,3", "line 3: column '2022-04' has 3 returns, which brings them above the 5")]
    [InlineData("2022-03,300,1,,3", "line 3: column '2022-02' has 1 return, but the row's units were not shipped until '2022-03'")]
    [InlineData("2022-02,300,,-3,3", "line 3: '-3' in column '2022-03' is no count")]
    [InlineData("soon,300,,3,3", "line 3: 'soon' in column 'month' names no month")]
    [InlineData("2022-02,,,3,3", "line 3: the row has returns")]
    public void A_cell_that_cannot_be_is_named(string row, string reason) =>
        Assert.Contains(reason, Read.Refusal($"month,sold,2022-02,2022-03,2022-04\n2022-01,200,2,4,5\n{row}\n2022-03,250,,,2\n"));

    [Fact]
    public void A_month_with_no_column_is_refused() =>
        Assert.Contains("'May' comes after 'Mar'", Read.Refusal("month,sold,Feb,Mar,May\nJan,200,2,4,1\nFeb,300,,3,1\n"));

    [Theory]
    [InlineData("hours,temp,d1,d2\n5,40,1,0\n7,60,0,1\n9,80,1,\n")]
    [InlineData("unit,hours,m1,m2\n1,5,1,0\n2,7,0,1\n3,9,1,\n")]
    public void Numbered_columns_beside_a_time_are_no_chart(string text) =>
        Assert.Equal("5 7 9", Read.Text(text, new() { Status = "none" }).Spelt());

    [Fact]
    public void A_chart_with_its_latest_month_first_is_told_the_order_that_is_read() =>
        Assert.Contains("warranty chart", Read.Refusal("month,units,2022-03,2022-02\n2022-01,200,4,2\n2022-02,300,3,\n"));
}
