using EBayes.Compiled;
using EBayes.Files.Explain;
using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The parts that the reports of <c>fit</c> and <c>compare</c> share.</summary>
internal static class FitSections
{
    public static Highlight Highlight(string name, FitResult fit, Target target)
    {
        // With no estimate, the interval may still end inside the target's range on one side.
        Outcome outcome = fit.Row(target).Outcome;
        Bounds range = target is FailuresTarget ? Bounds.Line : target.Bind(fit.Request.Model).Range;
        string value = outcome.Undefined is null ? Figure.Rounded(outcome.Value, digits: 4)
            : range.Contains(outcome.Lower) ? $"at least {Figure.Rounded(outcome.Lower, digits: 4)}"
            : range.Contains(outcome.Upper) ? $"at most {Figure.Rounded(outcome.Upper, digits: 4)}"
            : "undefined";
        return new(name, value, FitResult.IntervalText(outcome, fit.Request.Level));
    }

    /// <summary>An estimate and its interval, to be drawn at some X.</summary>
    public static Point At(this FitRow row, double x) =>
        row.Outcome.Undefined is null ? new(x, row.Outcome.Value, row.Outcome.Lower, row.Outcome.Upper) : new(x, double.NaN);

    public static void Estimates(this Page page, FitResult fit)
    {
        page.Table(FitTables.ForReading(fit)[0] with { Title = null, Preamble = [.. FitLegend.Model(fit)] });
        if (fit.Tests.Count > 0)
            page.Table(FitTables.Tests(fit));
    }

    public static void BLives(this Page page, IReadOnlyList<Viewpoint> viewpoints, IReadOnlyList<Site> sites)
    {
        FitResult first = viewpoints[0].Fit;
        List<string> reasons =
            [.. viewpoints.SelectMany(each => each.Fit.Rows).Select(row => row.Outcome.Undefined).OfType<string>().Distinct()];
        IEnumerable<Cell[]> rows =
            from site in sites
            from life in Viewpoint.BLives
            from viewpoint in viewpoints
            let row = viewpoint.Fit.Row(site.Locate(life))
            select new Cell[]
            {
                BLife.Name(life, first.Data),
                site == Site.Common ? null : site.Label,
                viewpoint.Label,
                row.Outcome.Undefined is { } reason ? $"undefined ({reasons.IndexOf(reason) + 1})" : Cell.Rounded(row.Outcome.Value, 5),
                Cell.Rounded(row.Outcome.Lower, 5),
                Cell.Rounded(row.Outcome.Upper, 5),
                viewpoint.Fit.IntervalOf(row) is { } interval ? FixedWords.Intervals.WordFor(interval) : null,
            };
        string medians = viewpoints.All(each => each.Method == Method.Mle) ? ""
            : " A Bayesian one is the posterior median, with its credible interval, since the posterior mean may be infinite."
            + (viewpoints.Any(each => each.Method == Method.EBayes) ? " For e-bayes the median is averaged over the hyperprior." : "");
        page.Heading("B-lives");
        string level = Figure.Percent(first.Request.Level);
        page.Table(new Table(["life", "at", "method", "estimate", $"{level} from", "to", "interval"], [.. rows])
        {
            Notes =
            [
                $"The B10 life is the time by which 10% of the units have failed, and so on.{medians}",
                .. reasons.Select((reason, i) => $"({i + 1}) {Sentence.End(reason)}"),
                .. viewpoints.SelectMany(each => each.Fit.Warnings).Except(Extrapolation.Warnings(first.Request))
                    .Select(warning => $"Warning: {warning}"),
            ],
        }.WithoutEmptyColumns());
    }

    public static void Reading(this Page page, LifeSample data)
    {
        page.Heading("How the file was read");
        page.Paragraphs([.. data.Reading, data.Census]);
    }

    public static void Derivation(this Page page, Request request)
    {
        page.Heading($"Derivation for {request.Model.Word}");
        ExplainedDocument.AddSteps(page, Explanation.Steps(new Subject(request)));
    }
}
