using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using EBayes.Files.Reading.Sources;
using EBayes.Words;

namespace EBayes.Files.Reading.Sheets;

/// <summary>
/// The parts of an xlsx file that its sheets share. It is read as XML because the library for the binary formats gives an empty cell
/// for a formula with no value or an error that it does not know, and visits every cell of the rectangle that a sheet spans.
/// </summary>
internal sealed class XlsxBook
{
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    private XlsxBook(ZipArchive archive)
    {
        foreach (ZipArchiveEntry entry in archive.Entries)
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
    }

    public List<string> Strings { get; } = [];

    /// <summary>The number format of each cell style.</summary>
    public List<CellFormat> Formats { get; } = [];

    public DateTime Epoch { get; private set; } = new(1899, 12, 30);

    /// <summary>Whether the program that wrote it asks for its formulas to be calculated, as one does that cannot do so itself.</summary>
    public bool AsksForCalculation { get; private set; }

    /// <summary>The sheets of a zipped workbook; null if it is not an xlsx.</summary>
    public static List<Sheet>? Sheets(Stream stream, Remarks remarks)
    {
        var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

        // An entry yields no more than the length that it declares.
        double unpacked = archive.Entries.Sum(entry => (double)entry.Length);
        double inflated = archive.Entries.Sum(entry => entry.Length / Limits.Packing > entry.CompressedLength ? (double)entry.Length : 0);
        if (unpacked > Limits.FileBytes || inflated > Limits.TightlyPackedBytes)
        {
            throw remarks.Error($"it unpacks to {Figure.Count(Math.Round(unpacked / (1 << 20)))} MB, which is too large. The limit is "
                + $"{Limits.FileBytes >> 30} GB, or {Limits.TightlyPackedBytes >> 20} MB where it is packed over {Limits.Packing} to 1. "
                + "Save the sheet as CSV.");
        }

        var book = new XlsxBook(archive);
        return book.parts.ContainsKey("xl/workbook.xml") ? book.Read(remarks) : null;
    }

    public static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(
        part.Open(), new XmlReaderSettings { CloseInput = true, IgnoreComments = true, CheckCharacters = false });

    /// <summary>The text of a string, which may be in several runs, without the phonetic guide above it.</summary>
    public static string RichText(XmlReader xml)
    {
        var text = new StringBuilder();
        for (int depth = xml.Depth, ignored = int.MaxValue; (xml.Depth > depth || !xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth <= ignored)
                ignored = xml.LocalName == "rPh" ? xml.Depth : int.MaxValue;
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "t" } && xml.Depth < ignored)
                text.Append(xml.ReadString());
        }

        return XmlConvert.DecodeName(text.ToString());
    }

    private static int Whole(string? text) => int.Parse(text ?? "0", CultureInfo.InvariantCulture);

    private List<Sheet> Read(Remarks remarks)
    {
        Dictionary<string, string> paths = [];
        (string strings, string styles) = ("xl/sharedStrings.xml", "xl/styles.xml");
        foreach (XmlReader xml in Elements("xl/_rels/workbook.xml.rels"))
        {
            if (xml["Id"] is not { } id || xml["Target"]?.Replace('\\', '/') is not { } target)
                continue;
            string path = paths[id] = target.StartsWith('/') ? target[1..] : $"xl/{target.Replace("../xl/", "").Replace("./", "")}";
            strings = xml["Type"]?.EndsWith("/sharedStrings", StringComparison.Ordinal) == true ? path : strings;
            styles = xml["Type"]?.EndsWith("/styles", StringComparison.Ordinal) == true ? path : styles;
        }

        Strings.AddRange(Elements(strings).Where(xml => xml.LocalName == "si").Select(RichText));
        ReadFormats(styles);
        List<Sheet> sheets = [];
        foreach (XmlReader xml in Elements("xl/workbook.xml"))
        {
            Epoch = xml["date1904"] is "1" or "true" ? new DateTime(1904, 1, 1) : Epoch;
            AsksForCalculation |= xml["fullCalcOnLoad"] is "1" or "true";
            if (xml.LocalName != "sheet")
                continue;
            string name = xml["name"] ?? "";
            while (xml.MoveToNextAttribute())
            {
                if (xml.LocalName == "id" && xml.Value.Length > 0)
                    sheets.Add(new XlsxSheet(name, parts[paths[xml.Value]], this, remarks));
            }
        }

        return sheets;
    }

    private void ReadFormats(string path)
    {
        Dictionary<int, CellFormat> byId = [];
        string? list = null;
        foreach (XmlReader xml in Elements(path))
        {
            list = xml.Depth == 1 ? xml.LocalName : list;
            if ((list, xml.LocalName) is ("numFmts", "numFmt"))
                byId[Whole(xml["numFmtId"])] = new CellFormat(xml["formatCode"] ?? "General");
            if ((list, xml.LocalName) is ("cellXfs", "xf") && Whole(xml["numFmtId"]) is var id)
                Formats.Add(byId.TryGetValue(id, out CellFormat? format) ? format : byId[id] = CellFormat.BuiltIn(id));
        }
    }

    /// <summary>Stops the reader at each element of a part, if the part is there.</summary>
    private IEnumerable<XmlReader> Elements(string path)
    {
        if (!parts.TryGetValue(path, out ZipArchiveEntry? part))
            yield break;
        using XmlReader xml = Open(part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }
}
