using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Summaries;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Accounts for every row of a file: it is passed on as data, or left out with the reason, or refused.</summary>
internal sealed class RowScreen
{
    private readonly RowReader row;
    private readonly TableShape shape;
    private readonly Remarks remarks;
    private readonly Roles roles;
    private readonly ReadingOptions options;
    private readonly int time, firstLine, columns;
    private readonly bool aligned, strict;

    /// <summary>A row that is sound below the data, with what to say if more data follow it.</summary>
    private EBayesException? ifDataFollow;

    private int footnote, comments;
    private bool afterSummary;

    public RowScreen(DataTable table, Roles roles, ReadingOptions options)
    {
        (shape, row, remarks, this.roles, this.options) = (table.Shape, table.Rows, table.Remarks, roles, options);
        (time, firstLine, columns) = (roles.FirstTime.Index, shape.Data[0].Line, shape.Columns);
        (aligned, strict) = (shape.Separator.Gap > 0, shape.Separator.SplitsNumbers);
        (table.Comments.Separator, table.Comments.Listener) = (shape.Separator, CheckComment);
        foreach (Row skipped in shape.Subheaders)
            remarks.Warn(skipped.Line, $"{Remarks.Quote(string.Join(' ', skipped.Cells))} is read as part of the header, not as data.");
        if (shape.Header is { } header && shape.NameOf(time) is [>= '0' and <= '9', ..] && header.Width <= shape.Width)
            remarks.Warn(header.Line, $"{Remarks.Quote(shape.NameOf(time))} is read as the name of a column, not as data.");
    }

    /// <summary>Moves to the next row of data. It allocates nothing for a sound row.</summary>
    /// <param name="summaries">Is told of each summary that is left out on the way.</param>
    public bool Next(SummaryRows summaries)
    {
        while (row.Next())
        {
            if (row.Line < firstLine)
                CheckAboveData();
            else if (row.SumsUp || IsSummary(summaries))
                LeaveOutSummary(summaries);
            else if (row[0] is [>= '0' and <= '9', ..] || !IsNoData())
                return Admit();
        }

        if (footnote > 0)
            remarks.Warn(footnote, "the text from here to the end holds no time and is left out.");
        if (comments > 0)
            remarks.Echo.Add($"Left out as comments: {Figure.Count(comments, "row")}.");
        return false;
    }

    private void LeaveOutSummary(SummaryRows summaries)
    {
        summaries.NoteSummary();
        remarks.Warn(row.Line, SummaryRows.LeftOut);
    }

    private bool Admit()
    {
        if (ifDataFollow is not null)
            throw ifDataFollow;
        afterSummary = false;
        bool wider = row.IsWiderThan(columns);
        if ((strict && wider) || (aligned && row.Width() < columns))
            throw Ragged();
        if (wider)
            remarks.Warn(row.Line, "a cell to the right of the table is not used. If it marks a survivor, give its column a name.");
        if (row.LastLine > row.Line)
            remarks.Warn(row.Line, "a quoted cell runs on into the next line, so the lines are read as one row.");
        row.CheckData();
        return true;
    }

    /// <summary>Whether the row is empty, a drawn line, the header again or mere text.</summary>
    private bool IsNoData()
    {
        int width = row.Width(), first = 0;
        while (first < width && row[first].IsEmpty)
            first++;
        if (width == 0 || (row[first].Length > 3 && !row[first].ContainsAnyExcept("-=_+|")))
            return true;
        if (first >= columns)
            return LeaveOut("the row holds nothing under the table's columns, and is left out.");
        if (row[time] is [>= '0' and <= '9', ..] && !row[time].Contains(' '))
            return false;
        if (RepeatsHeader(width))
            return LeaveOut("the row repeats the header, and is left out. The rows above and below it are read as one sample.");
        if (LooksLikeData(width))
            return false;
        if (Comments.HasMark(row[0]))
        {
            comments++;
            return true;
        }

        footnote = footnote > 0 ? footnote : row.Line;
        string cell = Remarks.Quote(row[time].IsEmpty ? row[first] : row[time]);
        string fault = roles.End is null
            ? $"the time is {cell}, which is not a finite number. Write a plain number, or 500+ for a survivor."
            : $"the start is {cell}, which is no date. {WrittenDate.Advice}";
        ifDataFollow ??= remarks.Error(row.Line, $"{fault} If the line is no unit's, start it with # and a space.");
        return true;
    }

    /// <summary>
    /// Whether the label alone shows a summary. A subtotal may stand anywhere. "Average" among the data could be a grade, and "Max" a name.
    /// </summary>
    private bool IsSummary(SummaryRows summaries)
    {
        if (row[0] is [>= '0' and <= '9', ..])
            return false;
        int first = 0;
        while (first < columns && row[first].IsEmpty)
            first++;
        ReadOnlySpan<char> label = row[first];
        if (first == columns || (first != time && !afterSummary && !Summary.MayBeLabel(label)) || row.Width() < 2)
            return false;
        if (summaries.IsLevel(first, label))
            return false;
        if (!Summary.IsLabel(label))
        {
            return ((first == time || afterSummary) && Summary.IsStatistic(label))
                || (first == time && SummaryWords.Named(label) != SummaryKind.None && !RepeatsHeader(row.Width()));
        }

        afterSummary = true;
        ifDataFollow ??= Summary.IsTotal(label) ? null : remarks.Error(
            row.Line, $"{Remarks.Quote(label)} seems to start a summary, but data follow. Delete the row, or rename it if it is a unit.");
        return true;
    }

    private bool RepeatsHeader(int width)
    {
        if (shape.Header is not { } header || header.Width != width)
            return false;
        for (int column = 0; column < width; column++)
        {
            if (!row[column].SequenceEqual(header[column]))
                return false;
        }

        return true;
    }

    private bool LooksLikeData(int width)
    {
        ReadOnlySpan<char> cell = row[time];
        if ((!cell.Contains(' ') && cell.ContainsAnyInRange('0', '9'))
            || (roles.End is { } end && (WrittenDate.Parse(cell) ?? WrittenDate.Parse(row[end.Index])) is not null))
            return true;

        // Spaces split a sentence into cells, so there a number elsewhere proves nothing.
        for (int column = 0; column < width && !aligned; column++)
        {
            if (NumberFormat.IsNumber(row[column]))
                return true;
        }

        bool hasStatus = roles.Status is not null && StatusWords.IsCode(row[roles.Status.Index].ToString());
        return width >= shape.Width && (hasStatus || Missing.Is(cell) || NumberFormat.IsInfinity(cell));
    }

    /// <summary>Titles and details of an export are expected above the table, but not rows like its own.</summary>
    private void CheckAboveData()
    {
        int width = row.Width(), numbers = Enumerable.Range(0, width).Count(column => NumberFormat.IsNumber(row[column]));
        bool isDetail = width == 2 && !row[0].ContainsAnyInRange('0', '9');
        bool isLikeData = width == shape.Width && !isDetail && NumberFormat.IsNumber(row[time]) && (!aligned || numbers > width / 2);
        if (row.Line != shape.Header?.Line && width > 0 && (isLikeData || numbers == width))
            remarks.Warn(row.Line, "the row looks like data, but stands above the table and is left out.");
    }

    /// <summary>A comment with a time in its place is a row that was struck out, or one whose label starts with the mark.</summary>
    private void CheckComment(Row comment)
    {
        if (comment.Line <= shape.Header?.Line)
            return;
        string label = comment[0].TrimStart(Comments.Marks.ToCharArray());
        bool attached = label is [not ' ', ..] || (label.Length == 0 && !aligned);
        var bare = new Row(comment.Line, [.. label.Length == 0 && aligned ? [] : (string[])[label.Trim()], .. comment.Cells.Skip(1)]);
        bool fits = aligned ? bare.Width == columns : bare.Width <= columns || (!strict && bare.Width > 1);
        if (!fits || !(bare.IsNumber(time) || (roles.Upper is { } upper && bare.IsNumber(upper.Index))))
        {
            comments++;
        }
        else if (attached && options.HasComments is null && roles.Used.All(each => each.Column.Index > 0))
        {
            throw remarks.Error(comment.Line, $"{Remarks.Quote(comment[0])} may be a unit's label or start a comment. "
                + "Say --comments no if such rows are data, and --comments yes to leave them out.");
        }
        else
        {
            remarks.Warn(comment.Line, "the row looks like data, but starts as a comment does and is left out.");
        }
    }

    private bool LeaveOut(string reason)
    {
        remarks.Warn(row.Line, reason);
        return true;
    }

    private EBayesException Ragged() => remarks.Error(
        row.Line,
        $"the row has {Figure.Count(row.Width(), "cell")}, separated by {shape.Separator.Name}, but the table has {columns}. "
        + "Quote a cell that holds the separator, and write NA for one that is missing."
        + (roles.Used.Count() == 1 ? " If this is one list of times, put it in braces." : ""));
}
