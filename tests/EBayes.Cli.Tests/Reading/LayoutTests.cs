using System.Text;
using EBayes.Files.Reading.Cells;

namespace EBayes.Cli.Tests.Reading;

public class LayoutTests
{
    private const string Clean = "54.5 1187 2500+";

    [Theory]
    [InlineData("time,status\n54.5,1\n1187,1\n2500,0\n")]
    [InlineData("time,status\r54.5,1\r\n1187,1\n\n  \n2500,0")]
    [InlineData("STATUS\tTIME\n1\t54.5\n1\t1187\n0\t2500\n")]
    [InlineData("Prüfstand 3\n\nZeit;Status\n54,5;1\n1.187;1\n2.500,0;0\n;\n")]
    [InlineData("time;status\n54,5;1\n1\u00A0187;1\n2 500;0\n")]
    [InlineData("time,status\n54.5,1\n\"1,187\",1\n\"2,500\",0\n")]
    [InlineData("time,status\n\"54,5\",1\n1187,1\n2500,0\n")]
    [InlineData("sep=;\ntime;status\n5.45E+01;1.0\n1187;1.0\n2500;0.0\n")]
    [InlineData("\"time\", \"status\"\n\"54.5\", \"1\"\n\"1187\", \"1\"\n\"2500\", \"0\"\n")]
    [InlineData("Rig,7\nTemperature,25\n\nunit,time,status\nA,54.5,1\nB,1187,1\nC,2500,0\n")]
    [InlineData("Temperature,25\nunit,time\nA,54.5\nB,1187\nC,2500+\n")]
    [InlineData("Bearing test,,\n,,\ntime,status,\n54.5,1,\n1187,1,\n2500,0,\n,,\n")]
    [InlineData("# a comment, with \"a quote\ntime,status\n54.5,1\n# rig 2, from 1 May\n1187,1\n2500,0\n")]
    [InlineData("#,time,status\n#1,54.5,1\n#2,1187,1\n#3,2500,0\n")]
    [InlineData("# time status\n54.5 1\n1187 1\n2500 0\n")]
    [InlineData("\"time\" \"status\"\n\"4\" 54.5 1\n\"9\" 1187 1\n\"2\" 2500 0\n")]
    [InlineData("    time status\n1   54.5      1\n2 1187.0      1\n3 2500.0      0\n")]
    [InlineData("\"\",\"time\",\"status\"\n\"1\",54.5,1\n\"2\",1187,1\n\"3\",2500,0\n")]
    [InlineData("Hours to failure   State\n----------------   -----\n54.5   failed\n1187   failed\n2500   still running\n")]
    [InlineData("time status\n54,5 1\n1187 1\n2500 0\n")]
    [InlineData("| time | status |\n|---|---|\n| 54.5 | F |\n| 1187 | F |\n| 2500 | S |\n")]
    [InlineData("```csv\ntime,status\n54.5,1\n1187,1\n2500,0\n```\n")]
    [InlineData("time,status,note\n54.5,1,6\" pipe\n1187,1,replaced 2 of 3\n2500,0,6\" pipe\n")]
    [InlineData("age,time,sex,status\n61,54.5,1,1\n70,1187,0,1\n55,2500,0,0\n")]
    [InlineData("Id,Strength\n1,54.5\n2,1187\n3,>2500\n")]
    [InlineData("T,E\n54.5,1\n1187,1\n2500,0\n")]
    [InlineData("Time, h\n54,5\n1187,0\n2500+\n")]
    [InlineData("time\n54,5\n1187\n2500+\n")]
    [InlineData("54.5\n1187\n2500 +\n")]
    [InlineData("TEST OF 3 UNITS\nMEASURED = HOURS TO FAILURE\n \nFAILURE\n TIME\n-------\n 54.5\n1187\n2500+\n")]
    [InlineData("lower,upper\n54.5,54.5\n1187,1187\n2500,\n")]
    [InlineData("left,right,event\n54.5,54.5,1\n1187,1187,1\n2500,2500,0\n")]
    [InlineData("{54.5, 1187,\n2500+}")]
    [InlineData("54.5 1187 2500+")]
    [InlineData("Table 2\nThe data: 54.5, 1187 and 2500+.")]
    [InlineData("x <- c(54.5, 1187, 2500+)")]
    [InlineData("[1] 54.5 1187\n[3] 2500+")]
    [InlineData("54,5; 1187; 2500+")]
    public void A_file_as_people_save_it_reads_like_a_clean_one(string text)
    {
        var set = Read.Text(text);
        Assert.Equal(Clean, set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void The_encoding_is_found_from_the_bytes(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes("Durée,other,status\n54.5,1,1\n1187,2,1\n2500,7,0\n")];
        Assert.Equal(Clean, Read.Bytes(bytes, Read.Plain with { Time = "durée" }).Spelt());
    }

    [Theory]
    [InlineData("qty,event,time\n8,0,55\n2,1,61\n0,1,70\n", "61x2 55+x8")]
    [InlineData("x,n\n40.8, 10\n51., 14\n", "40.8x10 51x14")]
    [InlineData("time,removed\n1,0\n2,3\n", "1 2 2+x3")]
    [InlineData("time,removed\n1,\n2,3\n", "1 2 2+x3")]
    [InlineData("pH,lower_bound_days,upper_bound_days\n7,0,1\n6,85,inf\n5,NA,3\n", "85+ <3 0..1")]
    [InlineData("time,status\n<0.006,1\n5+,1\n7,1\n", "7 5+ <0.006")]
    [InlineData("1.5 2.5 3.5 4.5\n5.5 6.5 7.5 8.5\n9.5\n", "1.5 2.5 3.5 4.5 5.5 6.5 7.5 8.5 9.5")]
    [InlineData("time\n1,2,3,4\n5,6\n", "1 2 3 4 5 6")]
    [InlineData("7\n", "7")]
    public void Each_layout_gives_its_observations(string text, string expected) => Assert.Equal(expected, Read.Text(text).Spelt());

    [Theory]
    [InlineData("2 6 1\n2 7 0\n1 22 1\n", "--time")]
    [InlineData("54,1\n187\n216,0\n", "--time")]
    [InlineData("Title\n54,1\n187,0\n", "--time")]
    [InlineData("54,1\n1,187,1\n216,0\n", "--time")]
    [InlineData("54,F\n187,S\n", "--time")]
    [InlineData("1 54 1 20\n2 187 0 25\n3 216 1\n", "--time")]
    [InlineData("Tire age,Wedge gauge,Survival\n1.2,0.8,1.02\n1.1,0.6,1.05\n", "--time")]
    [InlineData("start,stop,event\n0,5,1\n2,7,0\n", "--lower")]
    [InlineData("time,time2,event\n1,5,1\n2,7,0\n", "--lower")]
    [InlineData("Failure time,Suspension time\n1,5\n2,7\n", "--time")]
    [InlineData("time,upper\n1,5\n2,7\n", "--upper")]
    [InlineData("T,Hours\n150,5\n170,7\n", "--time")]
    [InlineData("time,number\n5,103\n7,101\n9,102\n", "--count")]
    [InlineData("time,status,weight\n5,1,70\n7,0,82\n", "--count")]
    [InlineData("time,broke\n5,1\n7,0\n", "--status broke")]
    [InlineData("time,status,censored\n5,1,0\n7,0,1\n", "--status")]
    [InlineData("time;status\n1.234;1\n2.500;0\n", "--decimal")]
    [InlineData("time\tstatus\n1,234\t1\n987\t0\n", "--decimal")]
    [InlineData("12,5\n25\n3,7\n", "--decimal")]
    [InlineData("time\n1,234\n2,500\n", "--decimal")]
    public void What_could_be_read_two_ways_is_refused_with_the_flag_that_settles_it(string text, string flag) =>
        Assert.Contains(flag, Read.Refusal(text));

    [Fact]
    public void Flags_settle_what_was_ambiguous()
    {
        Assert.Equal("6 22 7+", Read.Text("2 6 1\n2 7 0\n1 22 1\n", Read.Plain with { Time = "2", Status = "3" }).Spelt());
        Assert.Equal("12.5 25", Read.Text("12,5\n25\n", Read.Plain with { DecimalMark = ',' }).Spelt());
        Assert.Equal("12.5 3.7", Read.Text("12,5\n3,7\n", Read.Plain with { DecimalMark = ',' }).Spelt());
        Assert.Equal("1234 2500", Read.Text("time\n1,234\n2,500\n", Read.Plain with { DecimalMark = '.' }).Spelt());
        Assert.Equal("5 7 9", Read.Text("time,n\n5,1\n7,2\n9,3\n", Read.Plain with { Count = "none" }).Spelt());
    }

    [Theory]
    [InlineData("time,status\nabout 54,1\n187,1\n216,0\n", "line 2", "about 54")]
    [InlineData("time\nabout 54\n187\n216\n", "line 2", "about 54")]
    [InlineData("agc\ninf\n187\n216\n", "line 2", "inf")]
    [InlineData("grade,time\nGood,54\nAverage,187\nPoor,20\n", "line 3", "Average")]
    [InlineData("5x4\n187\n216\n", "line 1", "5x4")]
    [InlineData("time\n54\n\n# note\nabc\n216\n", "line 5", "abc")]
    [InlineData("time,status\n54,1\ninf,1\n", "line 3", "inf")]
    [InlineData("time,status\n54,1\n1,187,1\n216,0\n", "line 3", "3 cells")]
    [InlineData("time status count\n54 1 2\n187 1\n216 0 4\n", "line 3", "2 cells")]
    [InlineData("time,count\n54,1\n187,2.5\n", "line 3", "2.5")]
    [InlineData("time,count\n54,1\n187,-2\n", "line 3", "-2")]
    [InlineData("lower,upper\n1,2\n5,3\n", "line 3", "above")]
    [InlineData("time,note\n54,a\n187,\"open\n216,b\n", "line 3", "quote")]
    [InlineData("{12, 15,\n1x8, 20}", "line 2", "1x8")]
    [InlineData("12, 15, 17, (18)", "line 1", "(18)")]
    public void A_bad_row_is_named_by_its_line_and_value(string text, string line, string value)
    {
        string message = Read.Refusal(text);
        Assert.Contains(line, message);
        Assert.Contains(value, message);
    }

    [Theory]
    [InlineData("time,status\n,1\n54,1\n187,0\n", "line 2")]
    [InlineData("time,status\n54,1\n#N/A,1\n187,0\n", "line 3")]
    [InlineData("time,status\n54,1\n99,NA\n187,0\n", "line 3")]
    [InlineData("time,status\n54,1\n187,0\n99,\n", "line 4")]
    [InlineData("time,status,count\n54,1,1\n187,0,1\n99,1,\n", "line 4")]
    [InlineData("time\nNaN\n54\n187+\n", "line 2")]
    [InlineData("time,status\nhours,code\n54,1\n187,0\n", "line 2")]
    [InlineData("time,status\n54,1\n187,0\nSource: rig log\n", "line 4")]
    public void A_row_that_is_left_out_is_named_in_a_warning(string text, string line)
    {
        var set = Read.Text(text);
        Assert.Equal("54 187+", set.Spelt());
        Assert.Contains(line, Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("# only a comment\n", "empty")]
    [InlineData("time,status\n", "no rows")]
    [InlineData("\x7F" + "ELF\x02\x01\x01\0\0\0\0\0", "not text")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("<html><td>54</td></html>", "HTML")]
    [InlineData("PK\x03\x04 broken", "workbook")]
    public void A_file_with_no_data_gets_a_plain_message(string text, string cause) => Assert.Contains(cause, Read.Refusal(text));

    [Fact]
    public void Limits_are_stated_when_they_are_passed()
    {
        Assert.Contains("1,000,000 characters", Read.Refusal($"time\n{new string('1', 1_100_000)}\n"));
        Assert.Contains("limit", Read.Refusal("time,count\n1,9e14\n2,9e14\n"));
    }

    [Fact]
    public void A_row_far_down_that_contradicts_the_first_rows_is_refused()
    {
        string start = "time;status\n" + string.Concat(Enumerable.Repeat("12;1\n", 5000));
        Assert.Contains("line 5002", Read.Refusal(start + "12,5;1\n"));
        Assert.Contains("--failed", Read.Refusal(start + "12;2\n"));
    }

    [Theory]
    [InlineData("time\n3\n1\n2\n", null, "complete:3")]
    [InlineData("time\n3\n1\n2\n", 5L, "type2:5,3")]
    [InlineData("time,removed\n3,4\n1,0\n2,1\n", null, "progressive:0,1,4")]
    [InlineData("time\n3\n1+\n2\n", null, null)]
    public void The_layout_implies_the_plan(string text, long? units, string? plan) =>
        Assert.Equal(plan, Read.Text(text, Read.Plain with { Units = units }).Data.Plan?.Word);

    [Fact]
    public void Unlisted_units_are_censored_at_the_last_failure_or_on_the_left_at_the_first()
    {
        Assert.Equal("3 1 3+x2", Read.Text("3\n1\n", Read.Plain with { Units = 4 }).Spelt());
        Assert.Equal("3 1 <1x2", Read.Text("3\n1\n", Read.Plain with { Units = 4, IsLeftCensored = true }).Spelt());
        Assert.Contains("--units", Read.Refusal("3\n1+\n", Read.Plain with { Units = 4 }));
    }

    [Fact]
    public void The_logarithm_of_an_interval_from_zero_is_left_censored() =>
        Assert.Equal("0+ <0", Read.Text("lower,upper\n0,1\n1,\n", Read.Plain with { Log = true }).Spelt());
}
