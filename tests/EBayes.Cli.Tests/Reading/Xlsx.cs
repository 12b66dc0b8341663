using System.IO.Compression;
using System.Security;
using System.Text;

namespace EBayes.Cli.Tests.Reading;

/// <summary>
/// Writes the least that an xlsx must hold, with each sheet given as comma-separated lines. A cell with a tag in it is the rest of its
/// own XML, a cedilla stands for a comma within a cell, and a line may start with "hidden:".
/// </summary>
internal static class Xlsx
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>Style 1 is an elapsed time, 2 adds a plus, 3 shows a limit of detection below 1, and 4 is a time of day.</summary>
    private const string Styles = """
        <numFmts><numFmt numFmtId='164' formatCode='0"+"'/><numFmt numFmtId='165' formatCode='[&lt;1]"&lt;"0.0;0'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='46'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='21'/></cellXfs>
        """;

    public static byte[] Of(params (string Name, string Text)[] sheets) =>
        Pack([.. sheets.Select(sheet => (sheet.Name, $"<sheetData>{Rows(sheet.Text)}</sheetData>"))]);

    /// <summary>A sheet whose styles from 1 on have these formats.</summary>
    public static byte[] Formatted(string text, params string[] formats)
    {
        string codes = string.Concat(
            formats.Select((code, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{SecurityElement.Escape(code)}'/>"));
        string styles = string.Concat(formats.Select((_, i) => $"<xf numFmtId='{164 + i}'/>"));
        return Pack(
            [("Rig", $"<sheetData>{Rows(text)}</sheetData>")], $"<numFmts>{codes}</numFmts><cellXfs><xf numFmtId='0'/>{styles}</cellXfs>");
    }

    public static byte[] WithRows(string text, string xml) => Pack([("Rig", $"<sheetData>{Rows(text)}{xml}</sheetData>")]);

    public static byte[] Merged(string text, string ranges)
    {
        string merges = string.Concat(ranges.Split(' ').Select(range => $"<mergeCell ref='{range}'/>"));
        return Pack([("Rig", $"<sheetData>{Rows(text)}</sheetData><mergeCells>{merges}</mergeCells>")]);
    }

    private static string Rows(string text) => string.Concat(text.Split('\n').Select((line, index) =>
        $"<row r='{index + 1}' hidden='{(line.StartsWith("hidden:", StringComparison.Ordinal) ? 1 : 0)}'>"
        + string.Concat(line.Replace("hidden:", "").Split(',').Select((cell, column) => Cell(cell, $"{(char)('A' + column)}{index + 1}")))
        + "</row>"));

    private static string Cell(string text, string place) =>
        text.Length == 0 ? $"<c r='{place}'/>"
        : text.Contains("</") ? $"<c r='{place}' {text.Replace('¸', ',')}</c>"
        : text.All("0123456789.".Contains) ? $"<c r='{place}'><v>{text}</v></c>"
        : text is ['#', .., '!'] ? $"<c r='{place}' t='e'><v>{text}</v></c>"
        : $"<c r='{place}' t='inlineStr'><is><r><t>{text.Replace('¸', ',')}</t></r><rPh><t>guide</t></rPh></is></c>";

    private static byte[] Pack((string Name, string Xml)[] sheets, string styles = Styles)
    {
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
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{styles}</styleSheet>");
            for (int i = 0; i < sheets.Length; i++)
                Add($"xl/worksheets/s{i}.xml", $"<worksheet xmlns='{Main}'>{sheets[i].Xml}</worksheet>");
        }

        return bytes.ToArray();
    }
}
