using EBayes.Data;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>The data, their log-likelihood, and its maximum by <c>optim</c>.</summary>
internal sealed class RLikelihood(Request request, ScreenedData data, RDistribution distribution) : IRModel
{
    private readonly Structure structure = Structure.Of(request.Model);

    /// <summary>The unknowns, as a function both declares and passes them.</summary>
    public string Unknowns => string.Join(", ", request.Unknowns.Select(i => distribution.Own[i]));

    /// <summary>The data frames of single times.</summary>
    public IEnumerable<string> Frames => Kinds.Where(kind => kind.Times.Count > 0).Select(kind => kind.Frame);

    public IEnumerable<string> Times => Frames.Select(frame => $"{frame}$time").Concat(data.Intervals.IsEmpty ? [] : ["between$to"]);

    private (string Frame, string Meaning, WeightedTimes Times, Func<string, string> Term)[] Kinds =>
    [
        ("failed", "Units that failed at a known time", data.Failures, distribution.LogDensity),
        ("running", "Units still running", data.RightCensored, distribution.LogSurvival),
        ("found", data.IsMisread ? "Units still running, which as published get F" : "Units found already failed",
            data.LeftCensored, distribution.LogCdf),
    ];

    /// <summary>The declared covariates, each with its value in a row of the table.</summary>
    private (string Name, double[] Values)[] Covariates =>
    [
        .. structure.Sources.Zip(distribution.Printer.Parameters).Where(each => each.First.Covariate >= 0)
            .Select(each => (each.Second, structure.Table.Variables[each.First.Covariate].Numbers!)),
    ];

    /// <summary>Whether a model's units differ only in the covariates that its distribution declares.</summary>
    public static bool Suits(Model model) => Structure.Of(model) is { Group: < 0, Cause: < 0, Table.AltersLikelihood: false } structure
        && structure.Sources.All(source => source.Predictor is null);

    public string Data()
    {
        var text = new StringWriter { NewLine = "\n" };
        foreach ((string frame, string meaning, WeightedTimes list, _) in Kinds.Where(kind => kind.Times.Count > 0))
        {
            RFrame.Write(text, frame, Noted(meaning, list),
                [("time", list.Times.ToArray()), ("units", list.Weights.ToArray()), .. Columns(list.Count, list.PatternAt)]);
        }


        Observation[] intervals = data.Intervals.ToArray();
        if (intervals.Length > 0)
        {
            RFrame.Write(text, "between", "Units that failed between two times",
            [
                ("from", [.. intervals.Select(each => each.Lower)]), ("to", [.. intervals.Select(each => each.Upper)]),
                ("units", [.. intervals.Select(each => (double)each.Count)]), .. Columns(intervals.Length, data.PatternOfInterval),
            ]);
        }

        if (data.Failures.Times.Contains(SupportEdges.NearZero))
            text.WriteLine($"# {RPrinter.Literal(SupportEdges.NearZero)} stands for a failure at time 0, where the density is a limit.");
        foreach (int known in Enumerable.Range(0, request.Known.Length).Except(request.Unknowns))
            text.WriteLine($"{distribution.Own[known]} <- {RPrinter.Literal(request.Known[known])}  # known");
        return text.ToString().TrimEnd();
    }

    private IEnumerable<(string, double[])> Columns(int rows, Func<int, int> pattern) =>
        Covariates.Select(each => ($"x.{each.Name}", Enumerable.Range(0, rows).Select(i => each.Values[pattern(i)]).ToArray()));

    /// <summary>Statements that give the covariates their values in a frame.</summary>
    private string Bind(string frame) => string.Concat(Covariates.Select(each => $"{each.Name} <- {frame}$x.{each.Name}; "));

    private string Sum(string frame, Func<string, string> term) =>
        $"sum({frame}$units * {term($"{frame}$time")})" is var sum && Covariates.Length == 0 ? sum : $"local({{ {Bind(frame)}{sum} }})";

    private static string Noted(string meaning, WeightedTimes list) =>
        list.HasEntrants ? $"{meaning}. A negative count divides by the chance of being seen at all" : meaning;

    public string LogLikelihood()
    {
        List<string> terms = [.. Kinds.Where(kind => kind.Times.Count > 0).Select(kind => Sum(kind.Frame, kind.Term))];
        string between = "";
        if (!data.Intervals.IsEmpty)
        {
            terms.Add("sum(between$units * log.chance)");
            between = $"""
                  # An interval's chance is a difference of the smaller tails.
                  {Bind("between")}log.S <- function(x) {distribution.LogSurvival("x")}
                  log.F <- function(x) {distribution.LogCdf("x")}
                  log.chance <- pick(log.S(between$from) < -log(2),
                                     log.S(between$from) + log1mexp(log.S(between$to) - log.S(between$from)),
                                     log.F(between$to) + log1mexp(log.F(between$from) - log.F(between$to)))

                """;
        }

        return $"loglik <- function({Unknowns}) {{\n{between}  {string.Join(" +\n    ", terms.DefaultIfEmpty("0"))}\n}}";
    }

    public string Maximum()
    {
        RScale[] scales = [.. request.Unknowns.Select(i => new RScale(request.Model.Domains[i]))];
        string values = string.Join(", ", request.Unknowns.Select((unknown, i) =>
            $"{distribution.Own[unknown]} = {scales[i].Value($"u[{i + 1}]")}"));
        return $"""
            from.free <- function(u) list({values})
            all.starts <- expand.grid({string.Join(",\n                          ", scales.Select(scale => scale.Starts))})
            mle <- from.free(peaks(function(u) do.call(loglik, from.free(u)), all.starts)[[1]])
            """;
    }

    public string Estimate(Target target) =>
        target is FailuresTarget && !Frames.Contains("running") ? "0" : $"with(mle, {distribution.Value(target)})";
}
