using EBayes.Files.Pages.Charts;
using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The Bayes estimate under Gamma(a, b) as a and b cross a hyperprior's range: a chart for each range and loss.</summary>
internal static class SensitivityCharts
{
    private const int Rates = 13;

    /// <summary>How far inside the range the curves stay, since at an end of 0 the prior is improper.</summary>
    private const double Inset = 0.02;

    /// <summary>Beyond two unknowns each point of a curve takes a run of the sampler.</summary>
    private const int MostDraws = 2000;

    public static IEnumerable<Chart> Of(FitResult fit, LifeSample data) =>
        from row in fit.Rows
        let hyperprior = row.Estimator.Hyperprior
        where hyperprior is not null && row.Estimator.Target.Parameter == hyperprior.Parameter
        let bounds = (hyperprior.Shape.Lower, hyperprior.Shape.Upper, hyperprior.Rate.Lower, hyperprior.Rate.Upper)
        group row by (hyperprior.Parameter, bounds) into range
        let grid = BayesEstimates(fit, data, range.First().Estimator)
        from rows in range.GroupBy(row => row.Estimator.Loss)
        select Of([.. rows], grid);

    private static Chart Of(FitRow[] rows, (double Shape, double Rate, FitRow Row)[] grid)
    {
        (Target target, _, Loss? loss, Hyperprior? hyperprior) = rows[0].Estimator;
        Series[] series =
        [
            .. grid.Where(each => each.Row.Estimator.Loss == loss).GroupBy(each => each.Shape).Select((line, i) => new Series(
                $"a = {Figure.Rounded(line.Key, digits: 3)}",
                Stroke.Line,
                Ink.Of(i),
                [.. line.Select(each => each.Row.At(each.Rate))])),
            .. rows.Select((row, i) => Series.Level(
                $"{FixedWords.Methods.WordFor(row.Estimator.Method)} {row.Estimator.Hyperprior!.Word}", Ink.Of(3 + i % 3), row.At(0).Y)),
        ];
        return new(
            $"{target.Word} under {loss!.Word} loss",
            Scale.Linear("the prior's rate b", hyperprior!.Rate.Lower, hyperprior.Rate.Upper),
            Scale.Fitting($"estimate of {target.Word}", ratio: 50, series.SelectMany(each => each.Points).Select(point => point.Y)),
            series,
            "Solid lines are Bayes estimates under a gamma prior with shape a and rate b. "
                + "The less they spread, the less the hyperprior matters.");
    }

    private static (double Shape, double Rate, FitRow Row)[] BayesEstimates(FitResult fit, LifeSample data, Estimator estimator) =>
    [
        .. from shape in Across(estimator.Hyperprior!.Shape, 3)
           from rate in Across(estimator.Hyperprior!.Rate, Rates)
           let gamma = Catalogue.BuiltIn.ReadPrior($"gamma:{Figure.Exact(shape)},{Figure.Exact(rate)}")
           let request = fit.Request.WithFunctions([]) with
           {
               Methods = [Method.Bayes],
               Priors = [.. fit.Request.Priors.Select((prior, i) => i == estimator.Target.Parameter ? gamma : prior)],
               Hyperpriors = [],
               Draws = Math.Min(fit.Request.Draws, MostDraws),
               CredibleInterval = null,
               Risks = false,
               Details = false,
           }
           from row in FitResult.Compute(request, data, fit.Seed).Rows
           where row.Estimator.Target == estimator.Target
           select (shape, rate, row),
    ];

    private static IEnumerable<double> Across(HyperDensity density, int count) =>
        Spacing.Even(Inset, 1 - Inset, count).Select(share => density.Lower + share * (density.Upper - density.Lower));
}
