namespace EBayes.Cli.Tests.Reading;

public class WorkbookTests
{
    [Fact]
    public void The_one_sheet_with_numbers_is_read_below_its_title()
    {
        byte[] book = Xlsx.Of(("Notes", "Read me"), ("Rig", "Bearing test\n\nHours,State\n54.5,F\n1187,F\n2500+,S"));
        Assert.Equal("54.5 1187 2500+", Read.Bytes(book).Spelt());
    }

    [Fact]
    public void Several_sheets_of_numbers_need_a_choice()
    {
        byte[] book = Xlsx.Of(("First", "time\n1\n2"), ("Second", "time\n3\n4"));
        Assert.Contains("--sheet", Assert.Throws<EBayesException>(() => Read.Bytes(book)).Message);
        Assert.Equal("3 4", Read.Bytes(book, Read.Plain with { Sheet = "second" }).Spelt());
    }

    [Fact]
    public void An_error_names_the_sheet_and_the_row() =>
        Assert.Contains("sheet 'Rig', row 4", Refusal(Xlsx.Of(("Rig", "time\n1\n\nabc\n2"))));

    [Fact]
    public void A_formula_error_in_a_bound_is_not_taken_for_an_open_end()
    {
        var set = Read.Bytes(Xlsx.Of(("Rig", "lower,upper\n1,2\n3,#DIV/0!\n5,6")));
        Assert.Equal("1..2 5..6", set.Spelt());
        Assert.Contains("row 3", Assert.Single(set.Warnings));
    }

    [Theory]
    [InlineData("lower,upper\n10,45\n20\n30\n50,55", "B2:B4", "10..45 20..45 30..45 50..55")]
    [InlineData("lower,upper\n10,45\n20\n50,55", "A3:B3", "20 10..45 50..55")]
    [InlineData("time,status\n10,F\n20\n30,S\n40", "B2:B3 B4:B5", "10 20 30+ 40+")]
    public void A_merged_cell_gives_its_value_to_the_cells_that_it_covers(string text, string merges, string expected)
    {
        var set = Read.Bytes(Xlsx.Merged(text, merges));
        Assert.Equal(expected, set.Spelt());
        Assert.Contains("merged", Assert.Single(set.Warnings));
    }

    [Fact]
    public void Cells_that_are_merged_only_to_look_well_change_nothing()
    {
        var set = Read.Bytes(Xlsx.Merged("Rig 3\nStrength,,Lot\n10,,a\n20,,\n30,,b", "A1:C1 A2:B2 A3:B3 A4:B4 A5:B5 C3:C4"));
        Assert.Equal("10 20 30", set.Spelt());
        Assert.Empty(set.Warnings);
    }

    [Fact]
    public void A_merged_count_is_refused() => Assert.Contains("merged", Refusal(Xlsx.Merged("time,count\n10,4\n20\n30,1", "B2:B3")));

    [Theory]
    [InlineData("lower,upper\n1,2\n3,><f>A3+5</f><v></v>")]
    [InlineData("start,life\n0,><f>A2+5</f>\n0,><f>A3+5</f>")]
    [InlineData("time,status\n1,1\n3,t='str'><f>A3</f>")]
    public void A_formula_with_no_stored_value_is_refused(string text) =>
        Assert.Contains("formula with no stored value", Refusal(Xlsx.Of(("Rig", text))));

    [Theory]
    [InlineData("lower,upper\n1,2\n3,t='str'><f>T(1)</f><v></v>", "3+ 1..2", null)]
    [InlineData("lower,upper\n1,2\n3,#SPILL!\n4,#ЗНАЧ!", "1..2", "error")]
    [InlineData("time\n1\n5\n><f>AVERAGE(A2:A3)</f><v>3</v>", "1 5", "summary")]
    [InlineData("time\n1\nhidden:5\n7", "1 5 7", "row 3: the row is hidden")]
    [InlineData("Run\ns='1'><v>1.260416666666667</v>\ns='1'><v>0.5</v>", "30.25 12", null)]
    [InlineData("Run\ns='4'><v>0.25</v>\ns='4'><v>0.5</v>", "6 12", "times of day")]
    [InlineData("Time,Hours\ns='4'><v>0.25</v>,7\ns='4'><v>0.5</v>,9", "7 9", "'Time'")]
    [InlineData("time\n5\ns='2'><v>7.25</v>\ns='3'><v>0.5</v>\ns='3'><v>2</v>", "5 2 7.25+ <0.5", "format")]
    [InlineData("time\n1¸305.5\n2.125", "1305.5 2.125", null)]
    [InlineData("time\n12¸5\n2.125", "12.5 2.125", null)]
    [InlineData("time\n5\n# a note\n# 6\n7", "5 7", "comment")]
    public void A_cell_is_read_as_the_sheet_shows_it(string text, string expected, string? warning)
    {
        var set = Read.Bytes(Xlsx.Of(("Rig", text)));
        Assert.Equal(expected, set.Spelt());
        Assert.Equal(warning is null ? 0 : 1, set.Warnings.Count);
        Assert.Contains(warning ?? "", string.Concat(set.Warnings));
    }

    [Fact]
    public void Text_that_is_a_number_in_two_ways_needs_the_flag() =>
        Assert.Contains("--decimal", Refusal(Xlsx.Of(("Rig", "time\n1¸305\n2.5"))));

    [Theory]
    [InlineData("<v>1</v>")]
    [InlineData("<is><t>x</t></is>")]
    public void A_stray_cell_in_the_last_corner_is_left_out_with_a_warning(string content)
    {
        var set = Read.Bytes(Xlsx.WithRows("time\n5\n7", $"<row r='1048576'><c r='XFD1048576'>{content}</c></row>"));
        Assert.Equal("5 7", set.Spelt());
        Assert.Contains("row 1048576", Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_workbook_that_unpacks_hugely_or_has_too_many_rows_is_refused_for_that()
    {
        Assert.Contains("unpacks to 70 MB", Refusal(Xlsx.WithRows("time\n5", new string(' ', 70 << 20))));
        Assert.Contains("1,048,576 rows", Refusal(Xlsx.WithRows("time\n5", "<row r='1048577'><c><v>1</v></c></row>")));
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_but_never_crashes()
    {
        byte[] book = Xlsx.Of(("Rig", "time,status\n1,1\n2,0"));
        var random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 200; i++)
        {
            byte[] damaged = [.. book];
            damaged[random.Next(4, book.Length)] ^= (byte)random.Next(1, 256);
            Exception? exception = Record.Exception(() => Read.Bytes(damaged));
            Assert.True(exception is null or EBayesException, exception?.ToString());
            refused += exception is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, 199);
    }

    private static string Refusal(byte[] book) => Assert.Throws<EBayesException>(() => Read.Bytes(book)).Message;
}
