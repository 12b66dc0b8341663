namespace EBayes.Cli.Tests.Reading;

public class SummaryTests
{
    private const string Units = "unit,hours\nA,120\nB,340\nC,95\nD,410\nE,261\n";

    [Theory]
    [InlineData("Total (5 units),1226")]
    [InlineData("Fleet total,1230")]
    [InlineData("Totals for 2023,1226")]
    [InlineData("Gesamtsumme,1226")]
    [InlineData("Razem,1226")]
    [InlineData(",1226")]
    [InlineData("MTTF,306")]
    [InlineData("Fleet average,245.2")]
    [InlineData("Max,410\nMin,95\nStd Dev,136")]
    [InlineData("N,5\nSD,136.4")]
    [InlineData("Fleet total,1226\nRange,300")]
    public void Summaries_below_the_data_are_left_out_with_a_warning(string rows)
    {
        var set = Read.Text($"{Units}{rows}\n");
        Assert.Equal("120 340 95 410 261", set.Spelt());
        Assert.Contains("left out", Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("unit,hours\nA1,12\nA2,34\nLine A Total,46\nB1,41\nLine B Total,41\nGrand Total,87\n", "12 34 41")]
    [InlineData("unit,hours\nA1,12\nA2,34\nA Average,23\nB1,41\nB2,9\nB Average,25\n", "12 34 41 9")]
    [InlineData("unit,hours\nA1,12\nA2,34\nMax,34\nMin,12\nB1,41\nB2,9\nMax,41\nMin,9\n", "12 34 41 9")]
    [InlineData("unit,hours\nFleet total,87\nA1,12\nA2,34\nB1,41\n", "12 34 41")]
    [InlineData("unit,hours\nRex,12\nBo,34\nMax,7\nPack total,53\n", "12 34 7")]
    [InlineData("line,unit,hours,status\nA,a,12,1\nA,b,34,1\nA,All total,46,2\nB,c,41,0\nB,d,9,1\n", "12 34 9 41+")]
    [InlineData("unit,hours\nA,120.4\nB,340.3\nC,95.3\nD,7.4\nFleet total,563\n", "120.4 340.3 95.3 7.4")]
    [InlineData("unit,hours\nA,120\nB,340+\nC,95\nFleet total,215\n", "120 95 340+")]
    [InlineData("unit,hours,count\nA,100,3\nB,200,4\nTotal unit-hours,1100,7\n", "100x3 200x4")]
    [InlineData("hours,count\n10,3\n20,4\n30,1\n60,8\n", "10x3 20x4 30")]
    [InlineData("hours,status\n120,1\n340,1\n95,0\n555,2\n", "120 340 95+")]
    [InlineData("hours,status\n120,F\n340,S\nFleet total,2\n", "120 340+")]
    [InlineData("hours\n121\n340\n95\n556\n", "121 340 95")]
    [InlineData("unit,lower,upper\nA,1,2\nB,3,5\nFleet total,4,7\n", "1..2 3..5")]
    public void Summaries_are_told_by_their_numbers(string text, string expected)
    {
        var set = Read.Text(text);
        Assert.Equal(expected, set.Spelt());
        Assert.Contains("left out", Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("dog,years\nRex,12\nBo,9\nMax,12\nLuna,5\n", "12 9 12 5")]
    [InlineData("dog,years\nRex,12\nBo,9\nMax,7\n", "12 9 7")]
    [InlineData("implant,years\nHip,3\nHip,4\nTotal knee,7\nTotal knee,9\n", "3 4 7 9")]
    [InlineData("hours,note\n10,wear\n20,seal\n35,total loss\n", "10 20 35")]
    [InlineData("hours,grade\n4,good\n6,poor\n5,average\n9,good\n2,average\n", "4 6 5 9 2")]
    [InlineData("hours\n100\n200\n300\n600\n", "100 200 300 600")]
    [InlineData("hours\n556\n121\n340\n95\n", "556 121 340 95")]
    [InlineData("hours\n121\n340\n95\n556\n70\n", "121 340 95 556 70")]
    public void A_unit_that_only_resembles_a_summary_is_read_in_its_place_with_no_warning(string text, string expected)
    {
        var set = Read.Text(text);
        Assert.Equal(expected, set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("Fleet total,965")]
    [InlineData("Fleet average,200")]
    [InlineData("F6,1226")]
    public void A_last_row_that_may_be_either_is_read_with_a_warning(string row)
    {
        var set = Read.Text($"{Units}{row}\n");
        Assert.Equal(6, set.Data.Units);
        Assert.Contains("is read as a unit's", Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_summary_is_found_however_far_down_it_is()
    {
        var set = Read.Text($"unit,hours\n{string.Concat(Enumerable.Range(1, 3000).Select(i => $"U{i},{i}\n"))}Max,3000\nAll,4501500\n");
        Assert.Equal(3000, set.Data.Units);
    }

    [Theory]
    [InlineData("ROUND(AVERAGE(A2:A3)¸-1)", true)]
    [InlineData("SUM($A$2:$A$3)/COUNTIF(B2:B3¸1)", true)]
    [InlineData("IFERROR(_xlfn.STDEV.S(A2:A3)¸0)", true)]
    [InlineData("SUBTOTAL(101¸Lives[time])", true)]
    [InlineData("B4-SUM(A$2:A3)", false)]
    [InlineData("MAX(A$2:A3)+2", false)]
    [InlineData("SUM(B2:B3)", false)]
    [InlineData("MAX(Log!A2:A3)", false)]
    public void A_formula_is_a_summary_only_if_it_is_a_statistic_of_its_own_column(string formula, bool isSummary) => Assert.Equal(
        isSummary ? "1 5" : "1 5 7", Read.Bytes(Xlsx.Of(("Rig", $"time\n1\n5\n><f>{formula}</f><v>7</v>"))).Spelt());
}
