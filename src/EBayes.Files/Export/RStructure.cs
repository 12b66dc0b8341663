using EBayes.Compiled;
using EBayes.Data;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>Maximum likelihood for units that each have their own parameters, causes of failure, entry, cutoff and weight.</summary>
internal sealed class RStructure : IRModel
{
    private readonly Model model;
    private readonly Structure structure;
    private readonly RDistribution distribution;
    private readonly RDesign design;
    private readonly Frame[] frames;
    private readonly ScreenedData sample;

    public RStructure(FitResult fit, RDistribution distribution)
    {
        (model, structure, this.distribution) = (fit.Request.Model, Structure.Of(fit.Request.Model), distribution);
        design = new(structure, distribution.Printer.Parameters);
        sample = fit.Analysis.Likelihood.Data;

        // A failure on an edge of the support is at the time that stands in for it.
        WeightedTimes failures = sample.Failures;
        List<(Observation Seen, int Row)> rows =
        [
            .. Enumerable.Range(0, failures.Count)
                .Select(i => (Observation.FailedAt(failures.Times[i], (long)failures.Weights[i]), structure.RowOf(failures.PatternAt(i)))),
        ];
        foreach ((Observation seen, int pattern) in fit.Data.Data.Rows)
        {
            int row = structure.RowOf(pattern);
            if (seen.Lower < seen.Upper)
                rows.Add((seen with { Upper = Math.Min(seen.Upper, Table.Cutoffs?[row] ?? seen.Upper) }, row));
        }

        string cause = structure.Causes > 1 ? ", rows$cause" : "";
        Frame Of(string name, string meaning, string term, Func<Observation, bool> has) =>
            new(name, meaning, term, [.. rows.Where(row => has(row.Seen))]);
        Frame[] all =
        [
            Of("failed", "Units that failed at a known time", $"unit.log.f(rows$time, lives{cause})", seen => seen.Lower == seen.Upper),
            Of("running", "Units still running", "unit.log.S(rows$time, lives)", seen => double.IsPositiveInfinity(seen.Upper)),
            Of("between", "Units that failed between two times",
                $"log.between{(cause.Length > 0 ? ".by" : "")}(rows$from, rows$to, lives{cause})",
                seen => seen.Lower < seen.Upper && double.IsFinite(seen.Upper)),
        ];
        frames = Array.FindAll(all, frame => frame.Rows.Length > 0);
    }

    public IEnumerable<string> Times => frames.Select(frame => frame.Name == "between" ? "between$to" : $"{frame.Name}$time");

    private UnitTable Table => structure.Table;

    public string Data()
    {
        var text = new StringWriter { NewLine = "\n" };
        foreach (string line in design.Legend.Concat(structure.Causes > 1 ? ["A cause that is NA is unknown."] : []))
            text.WriteLine(RScript.Comment(line));
        foreach (Frame frame in frames)
            RFrame.Write(text, frame.Name, frame.Meaning, [.. Columns(frame)]);
        IEnumerable<string> values = model.Parameters.Zip(model.Known, (parameter, value) =>
            $"{RPrinter.Quoted(parameter.Name)} = {(double.IsNaN(value) ? "NA" : RPrinter.Literal(value))}");
        return $"{text}# The model's parameters, with NA for each unknown.\nknown.values <- c(\n  {string.Join(",\n  ", values)})";
    }

    public string LogLikelihood()
    {
        string seen = (Table.Entries, Table.Cutoffs) switch
        {
            (null, null) => "term(rows, lives)",
            (_, null) => "(term(rows, lives) - unit.log.S(rows$entry, lives))",
            _ => $"(term(rows, lives) - log.between({(Table.Entries is null ? "-Inf" : "rows$entry")}, rows$cutoff, lives))",
        };
        return $$"""
            {{string.Join("\n\n", design.Functions())}}

            # The formulas of one life, and the time at which its cumulative hazard is H.
            life.log.f <- function(x, life) with(life, {{distribution.LogDensity("x")}})
            life.log.S <- function(x, life) with(life, {{distribution.LogSurvival("x")}})
            life.time <- function(H, life) with(life, {{distribution.Time}})

            loglik <- function(b) {
              total <- function(rows, term) {
                lives <- lives.of(b, rows)
                sum(rows$units * {{(Table.Weights is null ? "" : "rows$weight * ")}}{{seen}})
              }
              {{string.Join(" +\n    ", frames.Select(frame => $"total({frame.Name}, function(rows, lives) {frame.Term})"))}}
            }
            """;
    }

    public string Maximum()
    {
        int[] searched =
            [.. Enumerable.Range(0, structure.Sources.Length)
                .Where(j => model.Unknowns.Any(i => i >= structure.First(j, 0) && i < structure.First(j + 1, 0)))];
        string Source(int j) => $"list(at = {design.Range(j)}, " + (structure.Sources[j].Predictor is null
            ? $"design = matrix(1), value = function(u) {Scale(j).Value("u")})"
            : $"design = rbind({string.Join(", ", frames.Select(frame => $"{frame.Name}${design.Matrix(j)}"))}), value = identity)");
        string designs =
            string.Concat(frames.Where(_ => design.HasRegression).Select(frame => $"{frame.Name} <- with.design({frame.Name})\n"));
        return $"""
            {designs}all.sources <- list(
              {string.Join(",\n  ", searched.Select(Source))})
            all.starts <- expand.grid({string.Join(",\n                          ", searched.Select(j => Scale(j).Starts))})
            mle <- maximum.of(loglik, unname(known.values), all.sources, all.starts){string.Concat(Orderings())}
            lives.at <- function(...) lives.of(mle, {(design.HasRegression ? "with.design(data.frame(units = 1, ...))" : "list(...)")})
            """;
    }

    public string Estimate(Target target) => target switch
    {
        { IsParameter: true } => $"mle[{target.Parameter + 1}]",
        FailuresTarget { Horizon: var horizon } => frames.Any(frame => frame.Name == "running")
            ? $"expected.failures(running, lives.of(mle, running), {RPrinter.Literal(horizon)})"
            : "0",
        OrderTarget { IsOfRunningUnits: true } => Of(target, "lapply(lives.of(mle, running), lapply, head, 1)"),
        LocatedTarget { Inner.IsParameter: true } at =>
            $"{Lives(at.Condition, at.Group)}[[{Math.Max(at.Cause, 0) + 1}]]${distribution.Printer.Parameters[at.Inner.Parameter]}",
        LocatedTarget at => Of(at.Inner, Lives(at.Condition, at.Group) + (at.Cause < 0 ? "" : $"[{at.Cause + 1}]")),
        AccelerationTarget ratio => $"{Estimate(ratio.Base)} / {Estimate(ratio.Raised)}",
        ShareTarget share => $"chance.first({Lives(share.Condition, share.Group)}, {share.Cause + 1})",
        ExceedsTarget pair =>
            $"chance.first(c({Lives(pair.Condition, pair.Shorter)}, {Lives(pair.Condition, pair.Longer)}), seq_len({structure.Causes}))",
        _ => Of(target, "lives.at()"),
    };

    private string Of(Target target, string lives) => new RLife(
        x => $"unit.log.S({x}, {lives})",
        x => $"unit.log.f({x}, {lives})",
        x => $"unit.hazard({x}, {lives})",
        hazard => $"unit.time({hazard}, {lives})",
        name => $"{lives}[[1]]${distribution.Parameter(name)}").Value(target);

    /// <summary>A parameter's coordinate. One that bounds the support stays on its side of the data.</summary>
    private RScale Scale(int parameter) =>
        new(structure.Sources[parameter].IsPlain ? model.Room(structure.First(parameter, 0), sample) : structure.DomainOf(parameter));

    /// <summary>Gives the first of two exchangeable bases the smaller median, unless known values tell them apart.</summary>
    private IEnumerable<string> Orderings()
    {
        foreach ((DistributionModel pair, int start) in model.HasCommonLife ? Components.Pairs(model.Distribution, 0) : [])
        {
            int count = pair.Bases[0].Parameters.Count;
            if (!new Labelling(model).CanExchange(pair, start, [0]))
                continue;

            var basis = new RDistribution(DistributionDeriver.Derive(FormulaFormat.Read(pair.Bases[0].Formula)));
            (string first, string second) = ($"{start + 1}:{start + count}", $"{start + count + 1}:{start + 2 * count}");
            string mirrored = string.Concat(pair.Mirrored.Select(i => $"  mle[{start + i + 1}] <- 1 - mle[{start + i + 1}]\n"));
            yield return $$"""


                # The two bases could change places, so the first is the one with the smaller median among the units that fail.
                {{basis.Functions()}}
                base.median <- function({{string.Join(", ", basis.Printer.Parameters)}}) {
                  H <- -log1p(-exp({{basis.LogCdf("1e30")}}) / 2)
                  {{basis.Time}}
                }
                if (do.call(base.median, as.list(mle[{{first}}])) > do.call(base.median, as.list(mle[{{second}}]))) {
                  mle[c({{first}}, {{second}})] <- mle[c({{second}}, {{first}})]
                {{mirrored}}}
                """;
        }
    }

    private string Lives(UseCondition condition, int group) =>
        $"lives.at({string.Join(", ", design.Columns(condition.Table, [0], group)
            .Select(each => $"{each.Name} = {RPrinter.Literal(each.Values[0])}"))})";

    private IEnumerable<(string Name, double[] Values)> Columns(Frame frame)
    {
        int[] rows = Array.ConvertAll(frame.Rows, each => each.Row);
        (string, double[]) Seen(string name, Func<Observation, double> read) =>
            (name, Array.ConvertAll(frame.Rows, each => read(each.Seen)));
        (string Name, double[]? Values)[] optional = [("entry", Table.Entries), ("cutoff", Table.Cutoffs), ("weight", Table.Weights)];

        yield return Seen(frame.Name == "between" ? "from" : "time", seen => seen.Lower);
        if (frame.Name == "between")
            yield return Seen("to", seen => seen.Upper);
        yield return Seen("units", seen => seen.Count);
        foreach ((string name, double[]? values) in optional.Where(each => each.Values is not null))
            yield return (name, Array.ConvertAll(rows, row => values![row]));
        if (structure.Causes > 1 && frame.Name != "running")
            yield return ("cause", Array.ConvertAll(rows, row => structure.CauseOf(row) is var cause and >= 0 ? cause + 1 : double.NaN));
        foreach ((string, double[]) column in design.Columns(Table, rows))
            yield return column;
    }

    /// <summary>The rows of one kind, and the logarithm of their term.</summary>
    private sealed record Frame(string Name, string Meaning, string Term, (Observation Seen, int Row)[] Rows);
}
