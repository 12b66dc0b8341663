using System.Text;
using EBayes.Data;
using EBayes.Files;
using EBayes.Files.Reading;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Tests.Reading;

/// <summary>Reads a file from memory, and spells what was read as "54 187x2 500+ &lt;3 1..2".</summary>
internal static class Read
{
    public static ReadingOptions Plain { get; } = new();

    public static LifeSample Bytes(byte[] bytes, ReadingOptions? options = null) =>
        DataFile.Read(new MemoryStream(bytes), "standard input", options ?? Plain);

    public static LifeSample Text(string text, ReadingOptions? options = null) => Bytes(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(string text, ReadingOptions? options = null) =>
        Assert.Throws<EBayesException>(() => Text(text, options)).Message;

    public static string Spelt(this LifeSample set)
    {
        static string Repeats(double count) => count == 1 ? "" : $"x{Figure.Exact(count)}";
        static IEnumerable<string> Each(WeightedTimes list, string before, string after) =>
            Enumerable.Range(0, list.Count).Select(i => $"{before}{Figure.Exact(list.Times[i])}{after}{Repeats(list.Weights[i])}");

        LifeData data = set.Data;
        return string.Join(' ', [
            .. Each(data.Failures, "", ""),
            .. Each(data.RightCensored, "", "+"),
            .. Each(data.LeftCensored, "<", ""),
            .. data.Intervals.Select(each => $"{Figure.Exact(each.Lower)}..{Figure.Exact(each.Upper)}{Repeats(each.Count)}")]);
    }
}
