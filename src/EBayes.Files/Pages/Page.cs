using System.Text;
using EBayes.Files.Output;
using EBayes.Files.Pages.Charts;
using EBayes.Words;

namespace EBayes.Files.Pages;

/// <summary>A figure that a page leads with, between its name and a line of detail.</summary>
internal sealed record Highlight(string Name, string Value, string Detail);

/// <summary>One HTML page that needs no other file and runs no script. It takes only plain text, and escapes all of it.</summary>
internal sealed class Page
{
    private const int ManyColumns = 7, ManyRows = 40, MostWarnings = 8;

    private readonly StringBuilder html = new();
    private int charts;

    public Page(string title, string subtitle)
    {
        Markup("""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            """);
        Element("title", title);
        Markup($"<style>\n{Style.Sheet}\n</style>\n</head>\n<body>\n<header>");
        Element("h1", title);
        Element("p", subtitle);
        Markup("</header>\n<main>");
    }

    public void Heading(string text) => Element("h2", text);

    public void Subheading(string text) => Element("h3", text);

    public void Paragraphs(params IEnumerable<string> texts) => Elements("p", texts);

    /// <summary>A paragraph that starts with a few words in bold.</summary>
    public void Point(string lead, string text) => Markup($"<p><b>{Escape.Html(lead)}</b> {Escape.Html(text)}</p>");

    /// <summary>Blocks of formulas or code, which keep their line breaks.</summary>
    public void Code(params IEnumerable<string> blocks)
    {
        foreach (string block in blocks)
            Markup($"<pre>{string.Join('\n', block.Split('\n').Select(Escape.Html))}</pre>");
    }

    /// <summary>The first few warnings, and any others folded away.</summary>
    public void Warnings(IEnumerable<string> texts)
    {
        string[] all = [.. texts.Distinct().Select(text => $"Warning: {Sentence.End(text)}")];
        Elements("p", all.Take(MostWarnings), "warning");
        if (all.Length <= MostWarnings)
            return;
        Markup("<details>");
        Element("summary", Figure.Count(all.Length - MostWarnings, "more warning"));
        Elements("p", all[MostWarnings..], "warning");
        Markup("</details>");
    }

    public void Highlights(params IEnumerable<Highlight> highlights)
    {
        Markup("<div class=\"highlights\">");
        foreach ((string name, string value, string detail) in highlights)
        {
            Markup("<div>");
            Element("span", name);
            Element("strong", value);
            Element("span", detail);
            Markup("</div>");
        }

        Markup("</div>");
    }

    public void Table(Table table)
    {
        Markup("<section>");
        if (table.Title is not null)
            Subheading(table.Title);
        Paragraphs(table.Preamble);
        string?[] styles = [.. table.Headers.Select((_, column) => table.IsNumeric(column) ? "number" : null)];
        string look = $"scroll{(styles.Length > ManyColumns ? " dense" : "")}{(table.Rows.Count > ManyRows ? " long" : "")}";
        Markup($"<div class=\"{look}\"><table><thead><tr>");
        for (int column = 0; column < styles.Length; column++)
            Element("th", table.Headers[column], styles[column]);
        Markup("</tr></thead><tbody>");
        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            Markup("<tr>");
            foreach ((Cell cell, string? style) in row.Zip(styles))
                Element("td", cell.Bold ? $"{cell.Text}*" : cell.Text, StyleOf(cell, style));
            Markup("</tr>");
        }

        Markup("</tbody></table></div>");
        Elements("p", table.Notes, "note");
        Markup("</section>");
    }

    /// <summary>Charts side by side, under a heading. Those with nothing to show are left out, and so is the heading if all are.</summary>
    public void Charts(string heading, params IEnumerable<Chart> all)
    {
        Chart[] shown = [.. all.Where(chart => chart.HasPoints)];
        if (shown.Length == 0)
            return;
        Heading(heading);
        Markup("<div class=\"charts\">");
        foreach (Chart chart in shown)
        {
            Markup("<figure>");
            Subheading(chart.Title);
            Markup(ChartSvg.Draw(chart, $"chart{++charts}"));
            Markup("<ul>");
            foreach (Series series in chart.Series.Where(series => series.Label is not null && series.HasPoints))
                Markup($"<li>{ChartSvg.Swatch(series)}{Escape.Html(series.Label!)}</li>");
            Markup("</ul>");
            Element("figcaption", chart.Caption);
            Markup("</figure>");
        }

        Markup("</div>");
    }

    /// <summary>The whole text, which ends with any command that made it.</summary>
    public string Finish(string? command)
    {
        Markup("</main>\n<footer>");
        string version = typeof(Page).Assembly.GetName().Version!.ToString(3);
        Element("p", command is null ? $"Made by EBayes {version}." : $"Made by ebayes {version} with this command:");
        Code(command is null ? [] : [command]);
        Markup("</footer>\n</body>\n</html>");
        return html.ToString();
    }

    private static string? StyleOf(Cell cell, string? column) =>
        cell.Bold ? $"{column} best" : column ?? (cell.Text.Length > 30 ? "prose" : null);

    private void Elements(string tag, IEnumerable<string> texts, string? style = null)
    {
        foreach (string text in texts)
            Element(tag, text, style);
    }

    private void Element(string tag, string text, string? style = null) =>
        Markup($"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{Escape.Html(text)}</{tag}>");

    private void Markup(string markup) => html.Append(markup).Append('\n');
}
