namespace EBayes.Results;

/// <summary>The calendar of a warranty chart, whose times are counted in its periods.</summary>
/// <param name="Noun">What one period is called, such as "month". It takes an s in the plural.</param>
/// <param name="LabelAfter">The label of the n-th period after the chart's last: 1 is the next, and 0 the last itself.</param>
internal sealed record Periods(string Noun, Func<int, string> LabelAfter);
