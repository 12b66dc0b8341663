using System.IO.Compression;
using System.Text;

namespace EBayes.Cli.Tests.Reading;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    [Fact]
    public void The_one_sheet_with_numbers_is_read_below_its_title()
    {
        byte[] book = Xlsx(("Notes", "Read me"), ("Rig", "Bearing test\n\nHours,State\n54.5,F\n1187,F\n2500+,S"));
        Assert.Equal("54.5 1187 2500+", Read.Bytes(book).Spelt());
    }

    [Fact]
    public void Several_sheets_of_numbers_need_a_choice()
    {
        byte[] book = Xlsx(("First", "time\n1\n2"), ("Second", "time\n3\n4"));
        Assert.Contains("--sheet", Assert.Throws<EBayesException>(() => Read.Bytes(book)).Message);
        Assert.Equal("3 4", Read.Bytes(book, Read.Plain with { Sheet = "second" }).Spelt());
    }

    [Fact]
    public void An_error_names_the_sheet_and_the_row() =>
        Assert.Contains("sheet 'Rig', row 4", Assert.Throws<EBayesException>(() => Read.Bytes(Xlsx(("Rig", "time\n1\n\nabc\n2")))).Message);

    [Fact]
    public void A_formula_error_in_a_bound_is_not_taken_for_an_open_end()
    {
        var set = Read.Bytes(Xlsx(("Rig", "lower,upper\n1,2\n3,#DIV/0!\n5,6")));
        Assert.Equal("1..2 5..6", set.Spelt());
        Assert.Contains("row 3", Assert.Single(set.Warnings));
    }

    [Fact]
    public void A_damaged_workbook_is_read_or_refused_but_never_crashes()
    {
        byte[] book = Xlsx(("Rig", "time,status\n1,1\n2,0"));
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

    /// <summary>The least that an xlsx must hold, with each sheet given as comma-separated lines.</summary>
    private static byte[] Xlsx(params (string Name, string Text)[] sheets)
    {
        static string Cell(string text, int column, int row) =>
            text.Length == 0 ? ""
            : text.All("0123456789.".Contains) ? $"<c r='{(char)('A' + column)}{row}'><v>{text}</v></c>"
            : text[0] == '#' ? $"<c r='{(char)('A' + column)}{row}' t='e'><v>{text}</v></c>"
            : $"<c r='{(char)('A' + column)}{row}' t='inlineStr'><is><t>{text}</t></is></c>";
        static string Row(string line, int index) =>
            $"<row r='{index + 1}'>{string.Concat(line.Split(',').Select((text, column) => Cell(text, column, index + 1)))}</row>";

        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            string names = string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"));
            string links = string.Concat(
                sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/s{i}.xml'/>"));
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{links}</Relationships>");
            for (int i = 0; i < sheets.Length; i++)
            {
                string rows = string.Concat(sheets[i].Text.Split('\n').Select(Row));
                Add($"xl/worksheets/s{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}
