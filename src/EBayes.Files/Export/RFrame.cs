namespace EBayes.Files.Export;

/// <summary>Writes data as an R data frame.</summary>
internal static class RFrame
{
    private const int Width = 120;

    /// <summary>A frame under a comment. NaN is written as NA.</summary>
    public static void Write(TextWriter text, string frame, string meaning, params (string Name, double[] Values)[] columns)
    {
        text.WriteLine($"# {meaning}.\n{frame} <- data.frame(");
        foreach ((int index, (string name, double[] values)) in columns.Index())
        {
            string list = name == "units" && values.Distinct().Count() == 1
                ? RPrinter.Literal(values[0])
                : $"c({string.Join(", ", values.Select(value => double.IsNaN(value) ? "NA" : RPrinter.Literal(value)))})";
            foreach (string line in Wrapped($"{name} = {list}{(index < columns.Length - 1 ? "," : ")")}"))
                text.WriteLine(line);
        }
    }

    private static IEnumerable<string> Wrapped(string text)
    {
        for (int start = 0, end; start < text.Length; start = end + 1)
        {
            end = text.Length - start <= Width ? text.Length : text.LastIndexOf(' ', start + Width);
            yield return $"{(start == 0 ? "  " : "    ")}{text[start..end]}";
        }
    }
}
