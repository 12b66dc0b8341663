namespace EBayes.Cli.Tests.Reading;

public class ColumnTests
{
    private const string Dated = "pump,failure_date,hours\nA,2022-06-02,33\nB,,82\nC,2022-11-30,59\nD,NA,77\n";

    [Theory]
    [InlineData("n_events")]
    [InlineData("nevent")]
    [InlineData("n.obs")]
    [InlineData("No. of items")]
    [InlineData("NumFailures")]
    [InlineData("event_count")]
    [InlineData("cases")]
    [InlineData("multiplicity")]
    public void A_column_that_may_count_units_needs_a_flag(string name)
    {
        string text = $"time,status,{name}\n5,1,6\n7,0,2\n9,1,1\n";
        Assert.Contains($"'{name}' may or may not count", Read.Refusal(text));
        Assert.Equal("5x6 9 7+x2", Read.Text(text, Read.Plain with { Count = "3" }).Spelt());
        Assert.Equal("5 9 7+", Read.Text(text, Read.Plain with { Count = "none" }).Spelt());
    }

    [Theory]
    [InlineData("time,failures,suspensions\n5,2,0\n7,0,3\n9,1,4\n")]
    [InlineData("time,n.risk,n.event\n5,20,2\n7,15,3\n9,4,1\n")]
    [InlineData("hours,units,failed\n5,20,2\n7,15,3\n9,4,0\n")]
    public void Where_no_flag_gives_the_right_sample_none_is_offered(string text) => Assert.DoesNotContain("--", Read.Refusal(text));

    [Theory]
    [InlineData("y_obs,tau\n14.2,1.3\n9.9,0.5\n")]
    [InlineData("Specimen strength,Temp\n142,20\n99,30\n")]
    [InlineData("Failure load,Temp\n142,20\n990,30\n")]
    [InlineData("Run,Temp\n30:15:00,20\n12:00:00,30\n")]
    public void The_time_is_not_found_by_ruling_out_a_column_that_could_be_it(string text) => Assert.Contains("--time", Read.Refusal(text));

    [Theory]
    [InlineData("T_obs,tau,E\n14,1.3,True\n9,0.5,False\n", "14 9+")]
    [InlineData("Run,status\n30:15:00,1\n12:30:00,0\n", "30.25 12.5+")]
    [InlineData("months,vital status\n14,Deceased\n9,Living\n", "14 9+")]
    [InlineData("OS_MONTHS,OS_STATUS\n14,1:DECEASED\n9,0:LIVING\n", "14 9+")]
    [InlineData("Sample no,time,status,n_events\n7,14,1,1\n3,9,0,1\n", "14 9+")]
    [InlineData("entry,time,status\n0,14,1\n0,9,0\n", "14 9+")]
    public void Columns_that_leave_no_doubt_are_read_with_no_warning(string text, string expected)
    {
        var set = Read.Text(text);
        Assert.Equal(expected, set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("time,num_pumps\n5,4\n7,9\n", "num_pumps")]
    [InlineData("time,hours\n5,40\n7,90\n", "hours")]
    [InlineData("years,followup\n5,40\n7,90\n", "followup")]
    [InlineData("time,repaired\n5,3 Jan 2020\n7,\n", "repaired")]
    [InlineData("time,cause\n5,wear\n7,\n", "cause")]
    [InlineData("time,mark\n5,*\n7,\n", "mark")]
    [InlineData("time,result\n5,kaputt\n7,heil\n", "result")]
    [InlineData("time,note\n5,seal\n7,still running at the audit\n", "note")]
    [InlineData("time,date of death\n5,\n7,\n", "date of death")]
    public void An_unused_column_that_could_change_the_sample_gets_a_warning(string text, string name)
    {
        var set = Read.Text(text);
        Assert.Equal("5 7", set.Spelt());
        Assert.Contains($"'{name}'", Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_failure_date_that_is_blank_for_some_units_is_a_status_once_a_flag_says_so()
    {
        Assert.Contains("--status failure_date", Read.Refusal(Dated));
        Assert.Equal("33 59 82+ 77+", Read.Text(Dated, Read.Plain with { Status = "failure_date" }).Spelt());
        Assert.Equal("82 77 33+ 59+", Read.Text(Dated.Replace("failure", "censor"), Read.Plain with { Status = "2" }).Spelt());
    }

    [Theory]
    [InlineData("time,wgt\n5,6\n7,1\n9,25\n")]
    [InlineData("time,#\n5,6\n7,1\n9,25\n")]
    [InlineData("time,Stück\n5,60\n7,10\n9,25\n")]
    [InlineData("time,how_many\n5,6\n7,1\n9,25\n")]
    [InlineData("time,group_size\n5,6\n7,1\n9,25\n")]
    [InlineData("time,status,k\n15,0,6\n21,1,1\n32,0,9\n34,1,3\n45,1,2\n60,0,25\n")]
    public void Whole_numbers_that_may_be_counts_get_a_warning(string text) =>
        Assert.Contains("--count", Assert.Single(Read.Text(text).Warnings));

    [Theory]
    [InlineData("time,wgt\n5,66\n7,81\n9,75\n")]
    [InlineData("time,#\n5,1\n7,2\n9,3\n")]
    [InlineData("time,status,k\n15,0,2\n21,1,1\n32,0,1\n34,1,3\n45,1,2\n60,0,4\n")]
    [InlineData("start,time\n1,5\n2,7\n3,9\n")]
    [InlineData("entry,time\n12,5\n11,7\n13,9\n")]
    [InlineData("time,failure date\n5,1895-01-01\n7,31.12.2022\n9,03/02/22 0830\n")]
    public void Values_that_tell_against_a_role_get_no_warning(string text) => Assert.Empty(Read.Text(text).Warnings);

    [Theory]
    [InlineData("2022-03-02", "9999-12-31")]
    [InlineData("03/02/2022", "01/01/1900")]
    [InlineData("2022-03-02", "0000-00-00")]
    [InlineData("20220302", "99991231")]
    [InlineData("44621", "0")]
    [InlineData("44621", "")]
    public void A_placeholder_is_no_date_of_failure(string date, string never)
    {
        string rows = $"\n5,{date}\n7,{never}\n9,{date}\n";
        Assert.Contains("--status failure_date", Read.Refusal($"hours,failure_date{rows}"));
        Assert.Contains("--status dod", Assert.Single(Read.Text($"hours,dod{rows}").Warnings));
        Assert.Equal("5 9 7+", Read.Text($"hours,dod{rows}", Read.Plain with { Status = "dod" }).Spelt());
    }

    [Fact]
    public void A_word_for_a_survivor_is_no_date_of_failure() =>
        Assert.Equal("5 9 7+", Read.Text("hours,failure_date\n5,2022-03-02\n7,still running\n9,2022-05-14\n").Spelt());

    [Fact]
    public void Entries_that_happen_to_be_a_run_of_whole_numbers_get_a_warning() =>
        Assert.Contains("--entry start", Assert.Single(Read.Text("start,time\n1,5\n2,7\n0,9\n").Warnings));

    [Fact]
    public void Names_that_go_on_in_a_second_line_need_the_flags()
    {
        const string Text = "MILES TO        TAG\nFAILURE\n-------------------\n225             1\n375             1\n460             2\n";
        Assert.Contains("--time 1", Read.Refusal(Text));
        Assert.Equal("225 375 460+", Read.Text(Text, Read.Plain with { Time = "1", Status = "2", Failed = ["1"] }).Spelt());
    }

    [Fact]
    public void A_blank_failure_date_is_found_however_far_down_it_is() => Assert.Contains(
        "line 3002", Read.Refusal($"hours,failure date\n{string.Concat(Enumerable.Repeat("5,2022-06-02\n", 3000))}7,\n"));

    [Fact]
    public void Late_entry_that_a_flag_passes_over_gets_a_warning() => Assert.Contains(
        "--entry start", Assert.Single(Read.Text("start,time\n3,5\n1,7\n", Read.Plain with { Time = "time" }).Warnings));

    [Theory]
    [InlineData("celsius", "40 60 80 40", "--regress for 'celsius'")]
    [InlineData("plant", "north south north south", "--by for 'plant'")]
    [InlineData("Failure mode", "seal gear seal wear", "--cause for 'Failure mode'")]
    [InlineData("w", "0.2 1.7 0.4 2.5", "--weight for 'w'")]
    [InlineData("cutoff", "20 30 20 40", "--cutoff cutoff")]
    [InlineData("truncation_age", "1 4 2 0", "--entry truncation_age")]
    public void A_column_that_a_model_could_use_is_given_its_flag(string name, string values, string hint)
    {
        string rows = string.Concat(values.Split(' ').Select((value, i) => $"{5 + i},1,{value}\n"));
        var sample = Read.Text($"time,status,{name}\n{rows}", Read.Plain with { Time = "time" });
        Assert.Single(sample.Reading.Concat(sample.Warnings), sentence => sentence.Contains(hint, StringComparison.Ordinal));
    }
}
