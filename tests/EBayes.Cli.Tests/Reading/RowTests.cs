using EBayes.Files.Reading.Sources;

namespace EBayes.Cli.Tests.Reading;

public class RowTests
{
    [Theory]
    [InlineData("Serial,Age,Result\nB-1,54,Failed\nB-2,60,Failed\n2015,70,Failed\n2016,80,Failed\n2017,187,Suspended\n")]
    [InlineData("Serial,Hours,Note\nB-1,54,\nB-2,60,seal failure\n15,70,\n16,80,seal\n17,187+,end\n")]
    [InlineData("time\tstatus\t\tcount\n54\t1\t1\n60\t1\t1\n70\t1\t1\n80\t1\t1\n187\t0\t1\n")]
    [InlineData("time\t\tstatus\n54\t\t1\n60\t\t1\n70\t\t1\n80\t\t1\n187\t0\n")]
    [InlineData("Test of 5 units\n5 units ran for 187 hours at most\n1 = failed\ntime status\n54 1\n60 1\n70 1\n80 1\n187 0\n")]
    [InlineData("In 2019, 5 units were tested, 4 failed\n1, 0 mean failed, running\ntime,status\n54,1\n60,1\n70,1\n80,1\n187,0\n")]
    public void No_row_of_data_is_lost_to_the_search_for_the_header(string text)
    {
        var set = Read.Text(text);
        Assert.Equal("54 60 70 80 187+", set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Theory]
    [InlineData("time,status\n54,1\n187,0\nTotal,1\n", "line 4: the row is a total")]
    [InlineData("unit,time,status\nA,54,1\nB,187,0\nTotal hours:,241,\n", "line 4: the row is a total")]
    [InlineData("unit,time,status\nA,54,F\nSubtotal,54,\nB,187,S\nMean,120.5,\nMax,187,\n", "line 3, line 5, line 6")]
    [InlineData("time,status\n54,F\n187,S\n241,Total\n", "line 4: the row is a total")]
    [InlineData("time,status\n54,1\ntime,status\n187,0\n", "line 3: the row repeats")]
    [InlineData("time,status\n54,1\n#77,1\n% 78,1\n187,0\n", "line 3, line 4: the row looks like data")]
    [InlineData("unit time status\nA 54 1\n# B 77 1\nC 187 0\n", "line 3: the row looks like data")]
    [InlineData("X1,77,1\nunit,time,status\nA,54,1\nB,187,0\n", "line 1: the row looks like data")]
    [InlineData("Rig report\nYear\n2019\nOperator Smith\ntime\n54\n187+\n", "line 3: the row looks like data")]
    [InlineData("time;status\n54;1\n187;0\n;;;9\n;\n", "line 4")]
    [InlineData("time,status\nh,1/0\n54,1\n187,0\n", "line 2")]
    [InlineData("time,load,status\ny,N,-\n54,3,1\n187,4,0\n", "line 2")]
    [InlineData("time,status\n10^3 cycles,1\n54,1\n187,0\n", "line 2")]
    [InlineData("Run,Temp,Result\nhours,°C,F/S\n54,20,F\n187,30,S\n", "line 2")]
    [InlineData("time,status\n[h],1=failed\n54,1\n187,0\n", "line 2")]
    [InlineData("time,status\n54,1\n#¡VALOR!,1\n#N/D,1\n#CALC!,0\nErr:502,1\n187,0\n", "line 3, line 4, line 5, line 6")]
    public void A_row_that_is_no_unit_is_left_out_with_the_reason(string text, string warning)
    {
        var set = Read.Text(text);
        Assert.Equal("54 187+", set.Spelt());
        Assert.Contains(warning, Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("time\n3\n4\n5\n9\n21\n", "sum of all the others")]
    [InlineData("time;lot\n3;a\n4;a;S\n5;b\n9;b\n21.5;b\n", "right of the table")]
    [InlineData("time\tstatus\n870\t1\n1.250\t1\n", "--decimal comma")]
    public void A_row_that_is_used_but_in_doubt_gets_a_warning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(Read.Text(text).Warnings));

    [Theory]
    [InlineData("#")]
    [InlineData("%")]
    public void A_label_that_starts_as_a_comment_does_needs_the_flag(string mark)
    {
        string text = $"# rig 3\nserial,time,status\nA0,54,1\n{mark}A1,60,1\n# checked\nA2,187,0\n";
        Assert.Contains("line 4", Read.Refusal(text));
        Assert.Equal("54 60 187+", Read.Text(text, Read.Plain with { HasComments = false }).Spelt());
        Assert.Equal("54 187+", Read.Text(text, Read.Plain with { HasComments = true }).Spelt());
        Assert.Contains("--comments no", Read.Refusal($"serial,time\n{mark}A,54\n{mark}B,60\n"));
    }

    [Fact]
    public void A_legend_that_reverses_the_usual_codes_needs_the_flag() =>
        Assert.Contains("--failed", Read.Refusal("time,status\nh,0=failed\n54,0\n187,1\n"));

    [Fact]
    public void Too_many_lines_are_refused_before_any_row_is_read()
    {
        byte[] bytes = new byte[Limits.Rows + 100];
        Array.Fill(bytes, (byte)'\n');
        "time\nnot a time\n5\nnor this\n7"u8.CopyTo(bytes);
        Assert.Contains("50,000,000 lines", Assert.Throws<EBayesException>(() => Read.Bytes(bytes)).Message);
    }

    [Fact]
    public void Every_row_of_a_table_with_random_labels_is_read_or_the_file_is_refused()
    {
        string[] labels = ["A7", "17", "B-2", "#4", "#C", "%x", "//9", "", "NA", "Failed", "2015", "left"];
        string[] notes = ["", "", "seal failure", "2", "time out", "dead"];
        var random = new Random(4);
        int read = 0;
        for (int i = 0; i < 500; i++)
        {
            int rows = random.Next(2, 12), turn = random.Next(rows);
            string[] kinds = random.GetItems(labels, 2);
            string text = "Serial,Operating hours,Status,Note\n" + string.Concat(Enumerable.Range(0, rows).Select(row =>
                $"{kinds[row < turn ? 0 : 1]},{100 + row},{(row % 3 == 1 ? "Suspended" : "Failed")},{notes[random.Next(notes.Length)]}\n"));
            Exception? exception = Record.Exception(() => Assert.True(Read.Text(text).Data.Units == rows));
            Assert.True(exception is null or EBayesException, text);
            read += exception is null ? 1 : 0;
        }

        Assert.InRange(read, 150, 500);
    }
}
