using System.Globalization;
using System.Text;
using System.Text.Json;
using EBayes.Cli.Commands;
using EBayes.Cli.Output;
using EBayes.Files.Output;
using static System.FormattableString;

namespace EBayes.Cli.Reproducing;

/// <summary>The figures of a real-data example, from the very <c>fit</c> command that a user would type.</summary>
internal static class FitFindings
{
    public static IEnumerable<Finding> Of(JsonElement run)
    {
        string data = Paper.Data(run.Text("data")!);
        if (!run.Has("smallest"))
            return Fit(run, data, run.Text("words"));

        string[] times = [.. data.Split('\n').Where(line => line is [>= '0' and <= '9', ..])
            .OrderBy(line => double.Parse(line, CultureInfo.InvariantCulture))];
        return run.Items("smallest").Select(count => count.GetInt32())
            .SelectMany(count => Fit(run, string.Join('\n', times.Take(count)), Invariant($"type2:{times.Length},{count}")));
    }

    private static IEnumerable<Finding> Fit(JsonElement run, string data, string? label)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture);
        Terminal terminal = new(output, TextWriter.Null, () => new MemoryStream(Encoding.UTF8.GetBytes(data)));
        new CommandLine([new FitCommand()]).Run(["fit", "-", "--format", "json", .. PublishedCell.Split(run.Text("fit"))], terminal);

        // Only a chain's estimate has an error, and the paper's chain is taken to be as good as ours.
        return
            from row in JsonElement.Parse(output.ToString()).Items("estimates")
            from field in (string[])["value", "lower", "upper"]
            let error = row.Number("mcse") is { } mcse ? field == "value" ? mcse : double.NaN : 0
            select new Finding(
                [label, row.Text("target"), row.Text("method"), row.Text("loss"), row.Text("hyperprior"), field],
                row.Number(field) is { } value ? new Measure(value, error) : null,
                error,
                row.Text("undefined"));
    }
}
