using System.Net;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend;

/// <summary>The first paragraph of a class's doc comment, as one line of plain text.</summary>
internal static class DocSummary
{
    /// <remarks>It reads the trivia, since Roslyn parses doc comments only in a project that writes a documentation file.</remarks>
    public static string Of(ISymbol type) => type.DeclaringSyntaxReferences
        .Select(part => Read(part.GetSyntax().GetLeadingTrivia().ToFullString()))
        .FirstOrDefault(summary => summary.Length > 0) ?? "";

    private static string Read(string trivia)
    {
        string xml = string.Join(" ",
            Regex.Matches(trivia, @"^[ \t]*///(.*)$", RegexOptions.Multiline).Cast<Match>().Select(m => m.Groups[1].Value));
        string paragraph = Regex.Match(xml, @"<summary>\s*(?:<para>)?(.*?)(?:</?para\s*/?>|</summary>)").Groups[1].Value;
        string named = Regex.Replace(paragraph, @"<\w+\s+\w+=""([^""]*)""\s*/>", "$1");
        return Regex.Replace(WebUtility.HtmlDecode(Regex.Replace(named, @"</?\w[^<>]*>", "")), @"[\s\p{Cc}]+", " ").Trim();
    }
}
