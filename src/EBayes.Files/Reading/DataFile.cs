using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Variables;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Files.Reading;

/// <summary>Reads life data: find the table, give its columns their roles, then stream its rows.</summary>
internal static class DataFile
{
    private const int HeadBytes = 1 << 14;

    /// <param name="input">The file's bytes.</param>
    /// <param name="name">The file as messages name it.</param>
    /// <param name="options">What the user says about it.</param>
    /// <param name="reword">Changes the advice that names flags, for a caller that has none.</param>
    public static LifeSample Read(Stream input, string name, ReadingOptions options, Func<string, string>? reword = null)
    {
        try
        {
            return ReadRows(SeekableInput.Of(input, name), name, options, reword ?? (text => text));
        }
        catch (OutOfMemoryException)
        {
            throw new EBayesException($"{name}: it has too many rows, or too much text, for the "
                + $"{Figure.Count(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20)} MB of memory that may be used. "
                + "Group equal rows with a count.");
        }
    }

    private static LifeSample ReadRows(Stream stream, string name, ReadingOptions options, Func<string, string> reword)
    {
        DataTable table = FindTable(stream, options, new Remarks(name));
        (TableShape shape, RowReader rows, _, Remarks remarks) = table;
        var roles = new Roles(shape, options, remarks);
        remarks.Echo.Add(Describe(shape, roles, remarks));
        UnusedColumns.Warn(roles, options, remarks);
        NumberFormat format = NumberConvention.Find(shape, roles, options, remarks);
        SurvCodes? surv = SurvCodes.Find(shape, roles, format, options, remarks);
        StatusCodes? status = roles.Status is null || surv is not null ? null : new StatusCodes(roles.Status, roles, options, remarks);
        CauseStatus? causes = roles.CauseIsStatus ? new CauseStatus(roles.Cause!, roles, options, remarks) : null;
        if (status is null && causes is null && (options.Failed.Count > 0 || (options.Censored is not null && options.Units is null)))
            throw remarks.Error($"{(options.Failed.Count > 0 ? "--failed" : "--censored")} needs a status column. Name it with --status.");

        UnitRows? units = !UnitRows.AreNeeded(roles) ? null
            : new(roles, shape.Separator == Separator.Cells ? 0 : LineCount.Of(stream, remarks), format, options, remarks);
        var sample = new SampleBuilder(options, remarks, units);
        rows.Use([.. roles.Used.Select(each => each.Column.Index).Distinct()], roles.Count?.Index, format);
        new RowInterpreter(table, new RowScreen(table, roles, options), roles, format, status, surv, sample) { Causes = causes }.ReadAll();
        if (options.Entry is null && roles.Entry is not null && !units!.HasLateEntry)
        {
            // Units that were all watched from 0 are a plain sample, which keeps its plan.
            stream.Position = 0;
            return ReadRows(stream, name, options with { Entry = "none" }, reword);
        }

        if ((status?.Conclude() ?? causes?.Conclude()) is { } codes)
            remarks.Echo.Add($"{codes}.");
        if (options.Entry is null && roles.Entry is { } entry)
            remarks.Echo.Add($"Late entry: each unit is at risk only from its age in {entry.Label}; if that is wrong, use --entry none.");
        sample.Finish();
        if (options.Log)
            remarks.Echo.Add("--log: the model, its targets and its likelihood are those of the natural logarithms of the times.");
        return new LifeSample(sample.Data, new FileOrigin(sample.Extremes, remarks, options.Log, reword));
    }

    private static DataTable FindTable(Stream stream, ReadingOptions options, Remarks remarks)
    {
        Span<byte> head = new byte[HeadBytes];
        head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return FileKind.IsWorkbook(head) ? Workbook.Open(stream, FileKind.IsZip(head), options, remarks)
            : options.Sheet is null ? TextLayout.Open(new TextFile(stream, head, options, remarks), options, remarks)
            : throw remarks.Error("it is not an Excel workbook, so --sheet does not apply.");
    }

    private static string Describe(TableShape shape, Roles roles, Remarks remarks)
    {
        string start = remarks.Line(shape.Data[0].Line);
        if (shape.Separator == Separator.List)
            return $"Read as one list of times, from {start} on.";
        string[] parts =
        [
            .. roles.Used.GroupBy(each => each.Role, each => each.Column)
                .Select(same => $"{same.Key} from {(same.Count() == 1 ? same.First().Label : $"the columns {Roles.Listed(same)}")}"),
        ];
        Column[] ignored = [.. roles.Ignored];
        return $"Read {Names.All(parts)}, from {start} on.{(ignored.Length == 0 ? "" : $" Columns not used: {Roles.Listed(ignored)}.")}";
    }
}
