using EBayes.Files.Reading.Cells;
using EBayes.Files.Reading.Layout;
using EBayes.Files.Reading.Rows;
using EBayes.Files.Reading.Sources;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Files.Reading.Warranty;

/// <summary>Turns a warranty chart into lives, counted in periods since shipment.</summary>
internal sealed class WarrantyChart(DataTable table, ChartShape chart, ReadingOptions options)
{
    private readonly Remarks remarks = table.Remarks;
    private readonly PeriodAxis axis = chart.Axis;
    private readonly List<Shipment> shipments = [];

    private string Noun => axis.Noun;

    /// <summary>Adds the chart's units to a sample, and gives its calendar.</summary>
    public Periods ReadInto(SampleBuilder sample)
    {
        RefuseFlags();
        ReadRows();

        // A chart may have headings for periods that are still to come.
        int last = shipments.Max(shipment => (int?)shipment.Filled) is > 0 and int filled ? filled - 1 : axis.Count - 1;
        if (last < axis.Count - 1 && !chart.CountsAges)
        {
            remarks.Warn($"the columns after {Heading(last)} are empty, so the chart is taken to end there. "
                + "Write 0 in them if they have passed with no returns.");
        }

        // Units that come back in the period of their shipment have been in service for it, and then so have all.
        bool ownPeriodCounts = shipments.Exists(each => each.Returns.ElementAtOrDefault(each.Period) > 0);
        foreach (Shipment shipment in shipments)
            Add(shipment, chart.CountsAges ? shipment.Filled - 1 : last, ownPeriodCounts ? 1 : 0, sample);

        remarks.Echo.Add($"Read as a warranty chart: {Figure.Count(shipments.Count, "shipment")} from {ColumnAt(chart.Shipped)}, with "
            + $"returns {(chart.CountsAges ? $"by {Noun} in service " : "")}from {Heading(0)} to {Heading(last)}. "
            + $"The times are {Noun}s since shipment{(ownPeriodCounts ? $", whose own {Noun} is the first since it has returns" : "")}.");
        remarks.Echo.Add(options.AreReturnsExact == true
            ? $"A return in the k-th {Noun} failed at k; the other units are still running at their shipment's age."
            : $"A return in the k-th {Noun} failed between k − 1 and k (--returns exact makes it k); the other units are still running.");
        return chart.CountsAges ? new(Noun, later => $"+{later}") : axis.ToPeriods(last);
    }

    private void RefuseFlags()
    {
        if (options.NamedColumns.Any(name => name != "none") || options.Failed.Count > 0
            || options is not { Units: null, IsLeftCensored: null, AsOf: null })
        {
            throw remarks.Error(chart.Header.Line, "these are the headings of a warranty chart, which has no other columns or units to "
                + "name. To read the file as a table of lives, say --time.");
        }
    }

    private void ReadRows()
    {
        int end = chart.FirstReturns + axis.Count;
        if (chart.Header.Cells.Skip(end).FirstOrDefault(cell => Period.Parse(cell, axis.IsDayFirst) is not null) is { } stray)
        {
            throw remarks.Error(chart.Header.Line, $"the {Noun}s of a warranty chart must follow one another, but {Remarks.Quote(stray)} "
                + $"comes after {Heading(axis.Count - 1)}. Give each {Noun} a column, with 0 if it had no returns.");
        }

        if (chart.Header.Width > end)
            remarks.Echo.Add($"Columns not used: {Names.All([.. chart.Header.Cells.Skip(end).Select(name => Remarks.Quote(name))])}.");
        RowReader reader = table.Rows;
        reader.Use([chart.Shipped, .. Enumerable.Range(chart.FirstReturns, axis.Count)], chart.Shipped, NumberFormat.Point);
        while (reader.Next())
        {
            var row = new Row(reader.Line, [.. Enumerable.Range(0, reader.Width()).Select(column => reader[column].ToString())]);
            if (row.Line <= chart.Header.Line || row.Width == 0 || row.IsRule)
                continue;
            if (row.IsSummary || reader.SumsUp || (LabelOf(row) is "" && shipments.Count > 1 && AddsUp(row)))
                remarks.Warn(row.Line, Summaries.SummaryRows.LeftOut);
            else if (row.Numbers == 0 && axis.IndexOf(LabelOf(row), 0) is null)
                remarks.Warn(row.Line, "the row holds no number, and is left out.");
            else if (row.Width > chart.Header.Width)
                throw remarks.Error(row.Line, $"the row has {row.Width} cells, but the chart has {chart.Header.Width} headings.");
            else
                Read(row, reader);
        }
    }

    private string LabelOf(Row row) => chart.Label is { } column ? row[column] : axis.Label(shipments.Count - 1);

    private bool AddsUp(Row row) => ChartShape.Units(row[chart.Shipped], options.DecimalMark) == shipments.Sum(each => (decimal)each.Units);

    private void Read(Row row, RowReader reader)
    {
        reader.CheckData();
        long?[] returns = [.. Enumerable.Range(chart.FirstReturns, axis.Count).Select(column => Count(row, column))];
        long units = Count(row, chart.Shipped) ?? (Array.Exists(returns, count => count > 0)
            ? throw remarks.Error(row.Line, $"the row has returns, but {ColumnAt(chart.Shipped)} does not say how many were shipped.")
            : 0);

        // A month with no year is the next of that name; in the first row, it is the last one before the first return.
        int earliest = shipments is [.., var above] ? above.Period
            : Math.Max(0, Array.FindIndex(returns, count => count > 0)) - 11 / axis.Step;
        int period = chart.CountsAges ? -axis.First.Ordinal
            : chart.Label is not { } label ? shipments.Count - 1
            : axis.IndexOf(row[label], earliest) ?? throw remarks.Error(
                row.Line, $"{Remarks.Quote(row[label])} in {ColumnAt(label)} names no {Noun} as the heading {Heading(0)} does.");
        shipments.Add(new(row.Line, LabelOf(row), period, units, returns));
    }

    private long? Count(Row row, int column) =>
        ChartShape.Units(row[column], options.DecimalMark ?? (table.Shape.Separator == Separator.Semicolon ? ',' : '.'))
        ?? (Missing.Is(row[column]) && !Missing.StartsWithSpreadsheetError(row[column]) ? null : throw remarks.Error(
            row.Line, $"{Remarks.Quote(row[column])} in {ColumnAt(column)} is no count of units. Write a whole number from 0."));

    /// <param name="shipment">The row.</param>
    /// <param name="last">The last period in which it was watched.</param>
    /// <param name="lead">The periods that it had been in service by the end of its own: 0 or 1.</param>
    /// <param name="sample">Takes its units.</param>
    private void Add(Shipment shipment, int last, int lead, SampleBuilder sample)
    {
        (int line, string label, int period, long left, long?[] returns) = shipment;
        for (int i = 0; i < returns.Length; i++)
        {
            if (returns[i] is not (> 0 and long count))
                continue;
            string cell = $"{ColumnAt(chart.FirstReturns + i)} has {Figure.Count(count, "return")}";
            if (i < period)
                throw remarks.Error(line, $"{cell}, but the row's units were not shipped until {Remarks.Quote(label)}.");
            if ((left -= count) < 0)
                throw remarks.Error(line, $"{cell}, which brings them above the {Figure.Count(shipment.Units)} that were shipped.");
            int age = i - period + lead;
            sample.Add(options.AreReturnsExact == true ? Observation.FailedAt(age, count) : new(age - 1, age, count), line);
        }

        if (period + 1 - lead < 0 && left > 0)
            remarks.Warn(line, $"the chart has no column for this shipment's first {Noun}s, so it is read as having no returns then.");
        if (period <= last)
            sample.Add(Observation.RunningAt(last - period + lead, left), line);
        else if (left > 0)
            remarks.Warn(line, $"the shipment is later than the last {Noun} of returns, and is left out.");
    }

    private string Heading(int period) => Remarks.Quote(chart.Header[chart.FirstReturns + period]);

    private string ColumnAt(int index) =>
        chart.Header[index] is "" ? $"column {index + 1}" : $"column {Remarks.Quote(chart.Header[index])}";

    /// <summary>One row. Its period counts from 0 for the first heading.</summary>
    private sealed record Shipment(int Line, string Label, int Period, long Units, long?[] Returns)
    {
        /// <summary>The number of periods up to the last whose cell is not empty.</summary>
        public int Filled => 1 + Array.FindLastIndex(Returns, count => count is not null);
    }
}
