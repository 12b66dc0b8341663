using EBayes.Files.Reading.Calendar;
using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Files.Reading.Variables;
using EBayes.Files.Reading.Warranty;
using EBayes.Fitting;
using EBayes.Results;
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
        (Remarks remarks, Periods? periods) = (table.Remarks, null);
        SampleBuilder sample;
        if (table.Shape.Chart is { } chart)
        {
            periods = new WarrantyChart(table, chart, options).ReadInto(sample = new(options, remarks));
        }
        else
        {
            RefuseIdleFlags(options, remarks);
            var roles = new Roles(table.Shape, options, remarks);
            sample = ReadLives(stream, table, roles, options);
            if (options.Entry is null && roles.Entry is { } entry)
            {
                // Units that were all watched from 0 are a plain sample, which keeps its plan.
                if (!sample.Table!.HasLateEntry)
                    return ReadRows(stream, name, options with { Entry = "none" }, reword);
                remarks.Echo.Add($"Late entry: a unit is at risk only from its age in {entry.Label}; if that is wrong, use --entry none.");
            }
        }

        sample.Finish();
        if (options.Log)
            remarks.Echo.Add("--log: the model, its targets and its likelihood are those of the natural logarithms of the times.");
        bool isDated = options.Start is not null;
        return new(sample.Data, new FileOrigin(sample.Extremes, remarks, options.Log, reword)
        {
            Periods = periods,
            IsDated = isDated,
            RulesOutTies = options is not { Records: null, FirstFailure: null, RankedSet: null },
        });
    }

    private static void RefuseIdleFlags(ReadingOptions options, Remarks remarks)
    {
        if (options.AreReturnsExact is not null)
        {
            throw remarks.Error("it is not a warranty chart, so --returns does not apply. A chart has a column of periods, one of the "
                + "units shipped in each, and then one for the returns of each period.");
        }

        if ((options.Start ?? options.End) is null && options is not { AsOf: null, IsDayFirst: null })
            throw remarks.Error($"{(options.AsOf is null ? "--date-order" : "--as-of")} is for dates. Name them with --start and --end.");
    }

    private static SampleBuilder ReadLives(Stream stream, DataTable table, Roles roles, ReadingOptions options)
    {
        (TableShape shape, Remarks remarks) = (table.Shape, table.Remarks);
        remarks.Echo.Add(Describe(shape, roles, remarks));
        UnusedColumns.Warn(roles, options, remarks);
        if (ColumnHints.Of(roles, options) is { } hints)
            remarks.Echo.Add(hints);
        NumberFormat format = NumberConvention.Find(shape, roles, options, remarks);
        SurvCodes? surv = SurvCodes.Find(shape, roles, format, options, remarks);
        StatusCodes? status = roles.Status is null || surv is not null ? null : new StatusCodes(roles.Status, roles, options, remarks);
        CauseStatus? causes = roles.CauseIsStatus ? new CauseStatus(roles.Cause!, roles, options, remarks) : null;
        if (status is null && causes is null && (options.Failed.Count > 0 || (options.Censored is not null && options.Units is null)))
            throw remarks.Error($"{(options.Failed.Count > 0 ? "--failed" : "--censored")} needs a status column. Name it with --status.");

        DateColumns? calendar = roles.End is null ? null : new(table, roles, options);
        UnitRows? units = !UnitRows.AreNeeded(roles) ? null
            : new(roles, shape.Separator == Separator.Cells ? 0 : LineCount.Of(stream, remarks), format, options, remarks);
        var sample = new SampleBuilder(options, remarks, units);
        table.Rows.Use([.. roles.Used.Select(each => each.Column.Index).Distinct()], roles.Count?.Index, format);
        var screen = new RowScreen(table, roles, options);
        new RowInterpreter(table, screen, roles, format, status, surv, sample) { Causes = causes, Calendar = calendar }.ReadAll();
        if ((status?.Conclude() ?? causes?.Conclude()) is { } codes)
            remarks.Echo.Add($"{codes}.");
        return sample;
    }

    private static DataTable FindTable(Stream stream, ReadingOptions options, Remarks remarks)
    {
        stream.Position = 0;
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
