using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace EBayes.Files.Reading.Sources;

/// <summary>Tells from a file's first bytes, and never from its name, what it holds.</summary>
internal static class FileKind
{
    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    /// <summary>A zip is an xlsx; the others are an xls in its container, and the bare record streams of Excel 2 to 5.</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> head) =>
        IsZip(head) || head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0x00 or 0x02 or 0x04 or 0x08, 0x04 or 0x06 or 0x08 or 0x10, 0x00, ..];

    /// <summary>
    /// The encoding of a text file. Digits and separators are ASCII in every legacy code page, so one stands for them all.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when IsUtf8(head) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    /// <summary>The encoding of a data file, which is refused if it is not plain text.</summary>
    public static Encoding TextEncoding(ReadOnlySpan<byte> head, Remarks remarks)
    {
        Encoding encoding = EncodingOf(head);
        string text = encoding.GetString(head);
        string? problem = head switch
        {
            [0x1F, 0x8B, ..] => "it is compressed. Unpack it first.",
            _ when head.StartsWith("%PDF"u8) => "it is a PDF. Copy its numbers into a text file.",
            _ when IsBinary(text) => "it is not text or an Excel workbook: it holds NUL or other control bytes. Save it as CSV or xlsx.",
            _ when text.AsSpan().TrimStart("\uFEFF \t\r\n") is ['<', ..] && text.Contains("</") =>
                "it is HTML or XML. Open it in a spreadsheet, and save it as CSV or xlsx.",
            _ => null,
        };
        return problem is null ? encoding : throw remarks.Error(problem);
    }

    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        Utf8.ToUtf16(head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
            != OperationStatus.InvalidData;

    private static bool IsBinary(string text)
    {
        int controls = 0;
        foreach (char letter in text)
            controls += letter is < '\t' or (> '\r' and < '\x1A') or '\uFFFD' ? 1 : 0;
        return text.Contains('\0') || controls > 2 + text.Length / 50;
    }
}
