using System.Text;
using EBayes.Data;
using EBayes.Files;

namespace EBayes.Cli.Tests.Reading;

public class UnitTableTests
{
    private static ReadingOptions Causes { get; } = new() { Cause = "cause" };

    [Fact]
    public void Each_observation_has_the_values_and_the_line_of_its_own_row()
    {
        LifeData data = Read.Text(
            "time;status;volts;coat\n5,5;1;1,5;none\n7;0;2;Zinc\n\n9;1;2,5;epoxy\n", new() { Columns = ["Volts", "coat"] }).Data;
        UnitTable table = data.Table!;
        Assert.Equal((0, 2, 1), (data.Failures.PatternAt(0), data.Failures.PatternAt(1), data.RightCensored.PatternAt(0)));
        Assert.Equal(["Volts", "coat"], table.Variables.Select(variable => variable.Name));
        Assert.Equal([1.5, 2, 2.5], table.Variables[0].Numbers![..table.Rows]);
        Assert.Equal(["epoxy", "none", "Zinc"], table.Variables[1].Levels);
        Assert.Equal([1, 2, 0], table.Variables[1].Codes!);
        Assert.Equal("standard input, line 5", table.Place(2));
        Assert.Null(data.Plan);
    }

    [Fact]
    public void A_factor_of_numbers_keeps_its_spelling_and_is_sorted_by_value()
    {
        Variable lot = Read.Text("time,lot\n5,10\n7,007\n9,10\n", new() { Factors = ["lot"] }).Data.Table!.Variables[0];
        Assert.Equal(["007", "10"], lot.Levels);
        Assert.Equal([10, 7, 10], lot.Numbers!);
    }

    [Fact]
    public void A_workbook_gives_the_same_table()
    {
        byte[] book = Xlsx.Of(("Rig", "time,volts,lot\n5,1.5,b\n7,2,a"));
        UnitTable table = Read.Bytes(book, new() { Columns = ["volts", "lot"] }).Data.Table!;
        Assert.Equal([1.5, 2], table.Variables[0].Numbers![..2]);
        Assert.Equal([1, 0], table.Variables[1].Codes!);
        Assert.EndsWith("sheet 'Rig', row 3", table.Place(1));
    }

    [Theory]
    [InlineData("count")]
    [InlineData("weight")]
    [InlineData("cycles")]
    [InlineData("removed")]
    [InlineData("entry")]
    public void A_column_of_the_model_is_not_guessed_into_another_role(string name)
    {
        var sample = Read.Text($"hours,{name}\n5,3\n7,2\n9,6\n", new() { Columns = [name] });
        Assert.Equal("5 7 9", sample.Spelt());
        Assert.False(sample.Data.Table!.AltersLikelihood);
        Assert.Empty(sample.Warnings);
    }

    [Fact]
    public void Rows_that_lack_a_value_are_left_out_with_their_levels_under_one_warning()
    {
        var sample = Read.Text("time,status,age,lot\n5,1,,x\n6,1,30,a\n7,0,40,NA\n9,0,50,b\n", new() { Columns = ["age", "lot"] });
        Assert.Equal("6 9+", sample.Spelt());
        Assert.Equal(["a", "b"], sample.Data.Table!.Variables[1].Levels);
        Assert.Contains("2 rows are left out", Assert.Single(sample.Warnings));
        Assert.Contains(sample.Reading, sentence => sentence.Contains("1 failed, 1 still running", StringComparison.Ordinal));
    }

    [Fact]
    public void A_word_that_recurs_among_few_numbers_makes_a_factor() => Assert.Equal(
        ["10", "20", "control"],
        Read.Text("time,dose\n5,10\n6,20\n7,control\n8,10\n9,20\n4,control\n", new() { Columns = ["dose"] })
            .Data.Table!.Variables[0].Levels);

    [Theory]
    [InlineData("time,celsius\n5,40\n7,6O\n9,80\n", "celsius", "line 3: column 'celsius' holds numbers, but '6O'")]
    [InlineData("time,celsius\n5,40\n7,60\n", "celcius", "Did you mean celsius?")]
    public void A_column_that_cannot_be_kept_is_refused_with_the_reason(string text, string name, string reason) =>
        Assert.Contains(reason, Read.Refusal(text, new() { Columns = [name] }));

    [Fact]
    public void A_factor_is_refused_at_its_first_level_too_many() => Assert.Contains(
        "line 1002: column 'serial' has over 1,000",
        Read.Refusal($"time,serial\n{string.Concat(Enumerable.Range(0, 3000).Select(i => $"5,s{i}\n"))}", new() { Columns = ["serial"] }));

    [Theory]
    [InlineData("time,status,cause\n5,1,seal\n6,1,\n7,0,censored\n8,0,seal\n9,1,gear\n", "5 6 9 7+ 8+", "1 -1 -1 -1 0")]
    [InlineData("time,cause\n5,seal\n6,\n7,Censored\n9,gear\n", "5 6 9 7+", "1 -1 -1 0")]
    [InlineData("time,cause\n5,2\n7,0\n9,1\n", "5 9 7+", "1 -1 0")]
    [InlineData("time,cause\n5,right\n7,none\n9,left\n", "5 9 7+", "1 -1 0")]
    [InlineData("time,cause\n5,seal\n6,\n7+,\n9,gear\n", "5 6 9 7+", "1 -1 -1 0")]
    [InlineData("time,removed,cause\n5,2,seal\n9,0,gear\n", "5 9 5+x2", "1 -1 0")]
    public void Only_a_failure_has_a_cause(string text, string times, string codes)
    {
        var sample = Read.Text(text, Causes);
        Variable cause = sample.Data.Table!.Variables[0];
        Assert.Equal((times, codes, 2), (sample.Spelt(), string.Join(' ', cause.Codes!), cause.Levels.Length));
        Assert.Empty(sample.Warnings);
    }

    [Fact]
    public void With_no_status_an_empty_cause_is_a_survivor_until_a_flag_says_otherwise()
    {
        const string Text = "time,cause\n5,seal\n7,\n9,gear\n";
        Assert.Equal("5 9 7+", Read.Text(Text, Causes).Spelt());
        Assert.Contains("--status none", Assert.Single(Read.Text(Text, Causes).Warnings));
        Assert.Empty(Read.Text(Text, Causes with { Status = "cause" }).Warnings);
        Assert.Equal("5 7 9", Read.Text(Text, Causes with { Status = "none" }).Spelt());
    }

    [Fact]
    public void A_letter_that_may_be_a_cause_or_a_survivor_needs_a_flag()
    {
        const string Text = "time,cause\n5,A\n7,C\n9,B\n";
        Assert.Contains("line 3: 'C'", Read.Refusal(Text, Causes));
        Assert.Equal("5 9 7+", Read.Text(Text, Causes with { Failed = ["A", "B"] }).Spelt());
    }

    [Fact]
    public void Unlisted_units_have_no_cause_and_cannot_have_a_covariate()
    {
        LifeData data = Read.Text("time,cause\n5,seal\n9,gear\n", Causes with { Units = 6 }).Data;
        Assert.Equal(-1, data.Table!.Variables[0].Codes![data.RightCensored.PatternAt(0)]);
        Assert.Contains("--units", Read.Refusal("time,volts\n5,1\n9,2\n", new() { Columns = ["volts"], Units = 6 }));
    }

    [Fact]
    public void A_column_named_entry_is_taken_unless_it_is_switched_off_or_all_0()
    {
        const string Text = "entry,time,status\n3,5,1\n,7,1\n9,9,0\n";
        var sample = Read.Text(Text);
        Assert.Equal("5 7 9+", sample.Spelt());
        Assert.Equal([3, double.NegativeInfinity, 9], sample.Data.Table!.Entries![..3]);
        Assert.Contains(sample.Reading, sentence => sentence.Contains("--entry none", StringComparison.Ordinal));
        Assert.Null(Read.Text(Text, new() { Entry = "none" }).Data.Table);
        Assert.NotNull(Read.Text("entry,time\n0,5\n0,7\n").Data.Plan);
    }

    [Fact]
    public void An_interval_begins_no_earlier_than_the_entry() =>
        Assert.Equal("2..5 3..7 4..9", Read.Text("entry,lower,upper\n2,,5\n3,1,7\n1,4,9\n1,,\n").Spelt());

    [Fact]
    public void Logarithms_are_taken_of_entries_and_cutoffs_too()
    {
        UnitTable table = Read.Text("entry,time,c\n0,5,8\n2,7,\n", new() { Cutoff = "c", Log = true }).Data.Table!;
        Assert.Equal([double.NegativeInfinity, Math.Log(2)], table.Entries![..2]);
        Assert.Equal([Math.Log(8), double.PositiveInfinity], table.Cutoffs![..2]);
    }

    [Fact]
    public void A_weight_is_no_count_and_a_weight_of_0_leaves_its_row_out()
    {
        var sample = Read.Text("time,weight\n5,3\n7,0\n9,2\n", new() { Weight = "weight" });
        Assert.Equal("5 9", sample.Spelt());
        Assert.Equal([3, 2], sample.Data.Table!.Weights![..2]);
    }

    [Theory]
    [InlineData("8,7,,1", "the entry at 8 is after the exit at 7")]
    [InlineData("7,<7,,1", "had failed before its entry")]
    [InlineData("1,7,6,1", "the failure at 7 is after its cutoff of 6")]
    [InlineData("1,7+,9,1", "still running")]
    [InlineData("7,7,7,1", "the entry and the cutoff are both 7")]
    [InlineData("1,7,9,-2", "the weight is -2")]
    [InlineData("soon,7,9,1", "the entry is 'soon'")]
    public void A_row_that_could_not_have_been_seen_is_refused_by_its_line(string row, string reason)
    {
        string refusal = Read.Refusal($"e,time,c,w\n0,5,9,1\n{row}\n", new() { Entry = "e", Cutoff = "c", Weight = "w" });
        Assert.Contains("line 3", refusal);
        Assert.Contains(reason, refusal);
    }

    [Fact]
    public void More_rows_allocate_little_more_than_their_values()
    {
        static long Allocated(int rows)
        {
            byte[] bytes = Encoding.UTF8.GetBytes("time,a,b,c,d,lot\n" + string.Concat(Enumerable.Repeat("5,1.5,-2,3e2,4,x\n", rows)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(rows, Read.Bytes(bytes, new() { Columns = ["a", "b", "c", "d", "lot"] }).Data.Table!.Rows);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(2000);

        // A row holds four numbers, a code and a line. The lists of times double as they grow, at 20 bytes an entry.
        Assert.InRange((Allocated(1 << 16) - Allocated(1 << 15)) >> 15, long.MinValue, 40 + 4 + 2 * 20 + 4);
    }

    [Fact]
    public void A_level_may_be_named_as_a_summary_is() => Assert.Equal(
        ["Average", "Good", "Total"],
        Read.Text("grade,time\nAverage,5\nGood,9\nTotal,3\nAverage,4\nTotal,2\nGood,8\n", new() { Factors = ["grade"] })
            .Data.Table!.Variables[0].Levels);

    [Fact]
    public void Levels_with_decimal_commas_are_sorted_by_value() => Assert.Equal(
        [10.5, 9.5], Read.Text("time;dose\n5;10,5\n7;9,5\n", new() { Factors = ["dose"] }).Data.Table!.Variables[0].Numbers!);
}
