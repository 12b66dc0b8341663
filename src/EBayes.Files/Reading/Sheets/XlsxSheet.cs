using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;
using EBayes.Files.Output;
using EBayes.Files.Reading.Sources;
using EBayes.Words;
using ExcelDataReader;

namespace EBayes.Files.Reading.Sheets;

/// <summary>A sheet of an xlsx file.</summary>
internal sealed partial class XlsxSheet(string name, ZipArchiveEntry part, XlsxBook book, Remarks remarks) : Sheet(name)
{
    public override IEnumerable<SheetRow> Rows()
    {
        using XmlReader xml = XlsxBook.Open(part);
        for (int number = 0; xml.Read();)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "row", Depth: 2 })
                continue;
            number = xml["r"] is { } given ? int.Parse(given, CultureInfo.InvariantCulture) : number + 1;
            if (number > Limits.SheetRows)
                throw TooManyRows();
            var row = new SheetRow(number, IsHidden: xml["hidden"] is "1" or "true" || xml["ht"] is "0", []);
            for (int column = -1; (xml.Depth > 2 || !xml.IsEmptyElement) && xml.Read() && xml.Depth > 2;)
            {
                if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                    continue;
                column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                if (column is < 0 or >= Limits.SheetColumns)
                    throw new InvalidDataException($"row {number} has a cell outside the sheet");
                if (!xml.IsEmptyElement && Cell(xml, column) is var cell && !string.IsNullOrWhiteSpace(cell.Text))
                    row.Cells.Add(cell);
            }

            if (row.Cells.Count > 0)
                yield return row;
        }
    }

    /// <summary>They are listed after the rows, and to search the text for them is many times faster than to parse it.</summary>
    public override IEnumerable<CellRange> Merges()
    {
        using var reader = new StreamReader(part.Open(), bufferSize: 1 << 15);
        char[] buffer = new char[1 << 16];
        List<CellRange> merges = [];
        for (int kept = 0, rows = 0, read; (read = reader.ReadBlock(buffer.AsSpan(kept))) > 0;)
        {
            // A tag that the end of the buffer cuts in two is kept for the next round.
            Span<char> filled = buffer.AsSpan(0, kept + read);
            int end = filled.LastIndexOf('<') is > 0 and var last ? last : filled.Length;
            if ((rows += filled[..end].Count("</row>")) > Limits.SheetRows)
                throw TooManyRows();
            if (filled[..end].IndexOf("mergeCell") >= 0)
                merges.AddRange(Merge().Matches(filled[..end].ToString()).Select(Range));
            filled[end..].CopyTo(buffer);
            kept = filled.Length - end;
        }

        return merges;
    }

    private static CellRange Range(Match match)
    {
        int Row(int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) - 1;
        return new CellRange(ColumnOf(match.Groups[1].Value), Row(2), ColumnOf(match.Groups[3].Value), Row(4));
    }

    public static int ColumnOf(string reference)
    {
        int column = 0;
        for (int i = 0; i < reference.Length && i < 4 && char.IsAsciiLetter(reference[i]); i++)
            column = 26 * column + char.ToUpperInvariant(reference[i]) - 'A' + 1;
        return column - 1;
    }

    [GeneratedRegex("""<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z]+)([0-9]+):([A-Z]+)([0-9]+)""")]
    private static partial Regex Merge();

    private SheetCell Cell(XmlReader xml, int column)
    {
        string? type = xml["t"], formula = null, value = null;
        CellFormat format = int.TryParse(xml["s"] ?? "0", out int style) && (uint)style < book.Formats.Count
            ? book.Formats[style] : CellFormat.General;
        for (int depth = xml.Depth; xml.Read() && xml.Depth > depth;)
        {
            string? element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            formula = element == "f" ? xml.ReadString() : formula;
            value = element == "v" ? xml.ReadString() : element == "is" ? XlsxBook.RichText(xml) : value;
        }

        // A formula whose result is text may have stored an empty one.
        bool stored = value is { Length: > 0 } || (value is not null && type is "str" or "inlineStr");
        SheetCell cell = !stored ? (formula is null ? new(column, "") : new(column, "0", CellTraits.Uncalculated)) : type switch
        {
            "s" => format.Text(column, book.Strings[int.Parse(value!, CultureInfo.InvariantCulture)]),
            "e" => SheetCell.Error(column),
            "b" => new(column, value is "1" or "true" ? "True" : "False"),
            null or "n" when double.TryParse(value, CultureInfo.InvariantCulture, out double number) && !value.Contains(',') =>
                format.Number(column, number, book.Epoch),
            _ => format.Text(column, value!),
        };
        if (formula is not null && Formula.SumsUp(formula, column))
            return cell with { Traits = cell.Traits | CellTraits.Summary };
        return formula is not null && value == "0" && book.AsksForCalculation
            ? cell with { Traits = cell.Traits | CellTraits.Provisional }
            : cell;
    }

    private EBayesException TooManyRows() =>
        remarks.Error($"sheet '{Name}' has over {Figure.Count(Limits.SheetRows)} rows, which is the limit of a workbook. Save it as CSV.");
}
