namespace EBayes.Cli.Tests.Reading;

public class BoundsTests
{
    [Theory]
    [InlineData("Lower,Upper,Event,Count\n20,20,Left,6\n20,40,Interval,2\n80,80,Right,7\n", "80+x7 <20x6 20..40x2")]
    [InlineData("lower,upper,kind\n,20,left\n20,40,interval\n80,,right\n", "80+ <20 20..40")]
    [InlineData("lower,upper,censoring\n20,20,L\n20,40,I\n80,80,R\n9,9,E\n", "9 80+ <20 20..40")]
    [InlineData("lower,upper,status\n0,20,left\n20,40,failed\n80,80,censored\n90,inf,S\n", "80+ 90+ 0..20 20..40")]
    [InlineData("lower,upper,status\n20,40,1\n80,,0\n,5,1\n7,9,\n", "80+ <5 20..40 7..9")]
    [InlineData("lower,upper\n>20,<40\n80+,\n90+,90+\n", "80+ 90+ 20..40")]
    public void A_status_that_agrees_with_the_bounds_is_read_with_them(string text, string expected)
    {
        var set = Read.Text(text);
        Assert.Equal(expected, set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("status", "30,34,censored", "5,5,failed")]
    [InlineData("status", "30,34,0", "5,5,1")]
    [InlineData("event", "30,34,0", "5,9,1")]
    [InlineData("censored", "30,34,1", "5,9,0")]
    [InlineData("censored", "30,,0", "5,5,0")]
    [InlineData("event", "30,34,Right", "5,9,Interval")]
    [InlineData("event", ",34,Right", "5,9,Interval")]
    [InlineData("event", "30,34,Left", "5,9,Interval")]
    [InlineData("event", "30,,Left", "5,9,Interval")]
    [InlineData("event", "30,34,Exact", "5,9,Interval")]
    [InlineData("event", "30,,Interval", "5,9,Interval")]
    [InlineData("event", "30,inf,I", ",9,L")]
    [InlineData("event", "30,30,Interval", "5,9,Interval")]
    [InlineData("status", "30,,failed", "5,9,failed")]
    public void A_status_that_contradicts_the_bounds_is_refused_and_no_flag_is_offered_to_ignore_it(string name, string bad, string good)
    {
        string message = Read.Refusal($"lower,upper,{name}\n{good}\n{bad}\n");
        Assert.Contains("line 3: the status", message);
        Assert.DoesNotContain("--", message);
    }

    [Fact]
    public void Unknown_codes_that_differ_between_intervals_are_refused_with_or_without_the_flag()
    {
        const string Text = "lower,upper,cens\n30,34,0\n5,9,1\n";
        Assert.Contains("--failed", Read.Refusal(Text));
        Assert.Contains("contradicts", Read.Refusal(Text, Read.Plain with { Failed = ["1"] }));
    }

    [Theory]
    [InlineData("left,right,observed\n5,5,True\n6,9,False\n7,inf,False\n", "5 7+ 6..9", "exact")]
    [InlineData("lower,upper,censored\n5,5,0\n,9,1\n", "5 <9", "before")]
    [InlineData("lower,upper,failure mode\n5,7,wear\n6,9,crack\n", "5..7 6..9", "bounds alone")]
    public void A_column_that_adds_nothing_to_the_bounds_gets_a_warning(string text, string expected, string warning)
    {
        var set = Read.Text(text);
        Assert.Equal(expected, set.Spelt());
        Assert.Contains(warning, Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("10,10,1\n20,20,0\n15,15,2\n12,30,3\n")]
    [InlineData("10,NA,1\n20,NA,0\n15,NA,2\n12,30,3\n")]
    [InlineData("10,1,1\n20,1,0\n15,1,2\n12,30,3\n")]
    public void The_interval_codes_of_R_are_read_where_the_times_bear_them_out(string rows)
    {
        var set = Read.Text($"time,time2,status\n{rows}", Read.Plain with { Lower = "time", Upper = "time2" });
        Assert.Equal("10 20+ <15 12..30", set.Spelt());
        Assert.Contains("Surv", Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("status", "10,10,1\n20,20,0\n15,15,3\n12,30,2\n")]
    [InlineData("cens", "10,10,1\n20,20,0\n15,15,2\n12,30,3\n")]
    public void Other_codes_beside_bounds_are_refused_with_advice_that_keeps_left_censoring(string name, string rows) =>
        Assert.Contains("right, left and interval", Read.Refusal($"lower,upper,{name}\n{rows}"));

    [Fact]
    public void A_late_row_that_breaks_the_codes_of_R_is_refused() => Assert.Contains(
        "line 1502", Read.Refusal($"lower,upper,event\n{string.Concat(Enumerable.Repeat("5,5,1\n6,6,0\n7,9,3\n", 500))}4,8,2\n"));

    [Fact]
    public void An_interval_needs_two_times_whatever_code_is_named_as_the_failure() =>
        Assert.Contains("two different bounds", Read.Refusal("time,event\n5,Fail\n7,Interval\n", Read.Plain with { Failed = ["Fail"] }));
}
