using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The Bayes estimate as a prior's constants a and b cross a hyperprior's range: a chart for each range and loss.</summary>
internal static class SensitivityCharts
{
    private const int Points = 13;

    /// <summary>How far inside the range the curves stay, since at an end of 0 the prior is improper.</summary>
    private const double Inset = 0.02;

    /// <summary>Beyond two unknowns each point of a curve takes a run of the sampler.</summary>
    private const int MostDraws = 2000;

    public static IEnumerable<Chart> Of(FitResult fit, LifeSample data) =>
        from row in fit.Rows
        let term = row.Estimator.Hyperprior?.On(row.Estimator.Target.Parameter)
        where term is not null && !(term.First.IsFixed && term.Second.IsFixed)
        let bounds = (term.First.Lower, term.First.Upper, term.Second.Lower, term.Second.Upper)
        let joined = row.Estimator.Hyperprior!.Terms.Length > 1 ? row.Estimator.Hyperprior : null
        group row by (term.Parameter, term.Prior, bounds, joined) into range
        let grid = BayesEstimates(fit, data, range.First().Estimator)
        from rows in range.GroupBy(row => row.Estimator.Loss)
        select Of([.. rows], grid);

    /// <summary>The curves run along b, unless that is fixed.</summary>
    private static Chart Of(FitRow[] rows, (double A, double B, FitRow Row)[] grid)
    {
        (Target target, _, Loss? loss, Hyperprior? hyperprior) = rows[0].Estimator;
        HyperTerm term = hyperprior!.On(target.Parameter)!;
        (bool alongB, string a, string b) = (!term.Second.IsFixed, term.Prior.Parameters[0].Name, term.Prior.Parameters[1].Name);
        HyperDensity along = alongB ? term.Second : term.First;
        Series[] series =
        [
            .. grid.Where(each => each.Row.Estimator.Loss == loss).GroupBy(each => alongB ? each.A : each.B).Select((line, i) => new Series(
                $"{(alongB ? "a" : "b")} = {Figure.Rounded(line.Key, digits: 3)}",
                Stroke.Line,
                Ink.Of(i),
                [.. line.Select(each => each.Row.At(alongB ? each.B : each.A))])),
            .. rows.Select((row, i) => Series.Level(
                $"{FixedWords.Methods.WordFor(row.Estimator.Method)} {row.Estimator.Hyperprior!.Word}", Ink.Of(3 + i % 3), row.At(0).Y)),
        ];
        return new(
            $"{target.Word} under {loss!.Word} loss",
            Scale.Linear(alongB ? $"the prior's {b} b" : $"the prior's {a} a", along.Lower, along.Upper),
            Scale.Fitting($"estimate of {target.Word}", ratio: 50, series.SelectMany(each => each.Points).Select(point => point.Y)),
            series,
            $"Solid lines are Bayes estimates under the {term.Prior.Word} prior with {a} a and {b} b. "
                + (hyperprior.Terms.Length > 1 ? "The other priors' constants are in the middle of their ranges. " : "")
                + "The less they spread, the less the hyperprior matters.");
    }

    private static (double A, double B, FitRow Row)[] BayesEstimates(FitResult fit, LifeSample data, Estimator estimator) =>
    [
        .. from term in estimator.Hyperprior!.Terms
           where term.Parameter == estimator.Target.Parameter
           from a in Across(term.First, term.Second.IsFixed ? Points : 3)
           from b in Across(term.Second, Points)
           let request = fit.Request.WithFunctions([]).Under(
               estimator.Hyperprior, (each, _) => each == term ? new(term.Prior, a, b) : each.Middle) with
           {
               Methods = [Method.Bayes],
               Hyperpriors = [],
               Draws = Math.Min(fit.Request.Draws, MostDraws),
               CredibleInterval = null,
               Risks = false,
               Details = false,
           }
           from row in FitResult.Compute(request, data, fit.Seed).Rows
           where row.Estimator.Target == estimator.Target
           select (a, b, row),
    ];

    private static IEnumerable<double> Across(HyperDensity density, int count) =>
        Spacing.Even(Inset, 1 - Inset, count).Select(density.At).Distinct();
}
