using EBayes.Files.Reading.Cells;

namespace EBayes.Cli.Tests.Reading;

public class StatusTests
{
    [Theory]
    [InlineData("status", "1", "0")]
    [InlineData("Event", "TRUE", "FALSE")]
    [InlineData("status", "T", "F")]
    [InlineData("status", "F", "S")]
    [InlineData("State", "failed", "Suspended")]
    [InlineData("anything", "F", "S")]
    [InlineData("anything", "Failure", "Right censored")]
    [InlineData("Failed?", "yes", "no")]
    [InlineData("censored", "0", "1")]
    [InlineData("censored", "F", "T")]
    [InlineData("Censored", "F", "C")]
    [InlineData("CNSR", "0", "1")]
    [InlineData("is_censored", "False", "True")]
    [InlineData("rightCensored", "N", "Y")]
    [InlineData("not censored", "1", "0")]
    [InlineData("uncensored", "1", "0")]
    [InlineData("survived", "0", "1")]
    [InlineData("suspended", "0", "1")]
    [InlineData("dead", "1", "0")]
    public void The_usual_names_and_codes_are_read_the_right_way_round(string name, string failed, string running) =>
        Assert.Equal("5 9 7+", Read.Text(File(name, failed, running)).Spelt());

    [Theory]
    [InlineData("status", "2", "1")]
    [InlineData("status", "1", "2")]
    [InlineData("status", "0", "-1")]
    [InlineData("cens", "1", "0")]
    [InlineData("censor", "0", "1")]
    [InlineData("Censoring", "0", "1")]
    [InlineData("censored status", "0", "1")]
    [InlineData("c", "0", "1")]
    [InlineData("state", "0", "1")]
    [InlineData("status (0=failed)", "0", "1")]
    [InlineData("status", "C", "S")]
    [InlineData("status", "X", "")]
    [InlineData("mode", "wear", "censored")]
    [InlineData("status", "kaputt", "heil")]
    public void Codes_that_programs_use_both_ways_are_refused_until_the_failure_is_named(string name, string failed, string running)
    {
        Assert.Contains("--failed", Read.Refusal(File(name, failed, running)));
        Assert.Equal("5 9 7+", Read.Text(File(name, failed, running), Read.Plain with { Failed = [failed] }).Spelt());
    }

    [Fact]
    public void The_reading_is_echoed_with_the_flag_that_reverses_it()
    {
        const string Text = "time,status,count\n5,1,63\n7,0,165\n";
        Assert.Contains("1 read as failed: 63 failed, 165 still running; if reversed, use --failed 0.", Read.Text(Text).Reading);
        Assert.Contains("0 read as failed: 165 failed, 63 still running; if reversed, "
            + "use --failed 1.", Read.Text(Text, Read.Plain with { Failed = ["0"] }).Reading);
    }

    [Fact]
    public void A_failure_code_that_never_occurs_is_refused() =>
        Assert.Contains("holds 1 and 0", Read.Refusal(File("status", "1", "0"), Read.Plain with { Failed = ["2"] }));

    [Fact]
    public void Censored_means_left_censored_when_the_name_or_the_flag_says_so()
    {
        Assert.Equal("5 9 <7", Read.Text(File("left_censored", "0", "1")).Spelt());
        Assert.Equal("5 9 <7", Read.Text(File("censored", "0", "1"), Read.Plain with { IsLeftCensored = true }).Spelt());
    }

    [Fact]
    public void Detection_limits_in_another_column_put_the_side_in_doubt()
    {
        const string Text = "shown,value,Censored\n<0.006,0.006,TRUE\n0.016,0.016,FALSE\n";
        Assert.Contains("--censored", Read.Refusal(Text, Read.Plain with { Time = "value" }));
        Assert.Equal("0.016 <0.006", Read.Text(Text, Read.Plain with { Time = "shown" }).Spelt());
    }

    [Fact]
    public void A_column_of_sexes_is_not_taken_for_a_status() => Assert.Equal("5 7 9", Read.Text(File("sex", "F", "M")).Spelt());

    private static string File(string name, string failed, string running) => $"time,{name}\n5,{failed}\n7,{running}\n9,{failed}\n";
}
