using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Files.Pages.Charts;
using EBayes.Hyperpriors;
using EBayes.Likelihoods;
using EBayes.Posteriors.Marginals;
using EBayes.Requests;
using EBayes.Results;

namespace EBayes.Files.Fits.Reporting;

/// <summary>Each unknown's prior against its marginal posterior, for the first two dozen.</summary>
internal static class PosteriorCharts
{
    private const double Tail = 0.002;
    private const int CurvePoints = 80;
    private const int Bins = 40;
    private const int MostUnknowns = 24;

    public static IEnumerable<Chart> Of(FitResult fit, IReadOnlyList<Viewpoint> viewpoints) =>
        fit.Request.Unknowns.Take(MostUnknowns)
            .Select((parameter, row) => Of(fit, parameter, [.. viewpoints.Select(each => Marginal.Of(each, row)).OfType<Marginal>()]))
            .OfType<Chart>();

    private static Chart? Of(FitResult fit, int parameter, Marginal[] marginals)
    {
        if (marginals.Length == 0)
            return null;
        string name = fit.Request.Model.Parameters[parameter].Name;
        (double least, double most) = (marginals.Min(each => each.Quantile(Tail)), marginals.Max(each => each.Quantile(1 - Tail)));
        bool logarithmic = least > 0 && most > 50 * least;
        Scale axis = logarithmic ? Scale.Logarithmic(name, least, most) : Scale.Linear(name, least, most);
        double[] Grid(int count) =>
            [.. logarithmic ? Spacing.Geometric(axis.Least, axis.Most, count) : Spacing.Even(axis.Least, axis.Most, count)];
        Point[] Sampled(Func<double, double> logDensity) =>
            ToPeak([.. Grid(CurvePoints).Select(x => new Point(x, logDensity(x) + (logarithmic ? Math.Log(x) : 0)))]);

        List<Series> series = [];
        foreach (var (viewpoint, _, _) in marginals.DistinctBy(each => HyperpriorOn(parameter, each.Viewpoint)))
        {
            series.Add(HyperpriorOn(parameter, viewpoint) is { } hyperprior
                ? new($"prior averaged over {hyperprior.Word}", Stroke.Dashed, viewpoint.Ink, Sampled(AveragedPrior(hyperprior)))
                : new("prior", Stroke.Dashed, Ink.Data, Sampled(x => LogPrior(fit.Request.Priors[parameter]!.Value, x))));
        }

        foreach ((Viewpoint viewpoint, Cumulative? exact, double[] draws) in marginals)
        {
            series.Add(exact is null
                ? new($"posterior, {viewpoint.Label}", Stroke.Thin, viewpoint.Ink, Histogram(draws, Grid(Bins + 1)))
                : new($"posterior, {viewpoint.Label}", Stroke.Line, viewpoint.Ink, Sampled(x => Math.Log(exact.Density(x)))));
        }

        if (fit.Analysis.Fit.Exists)
            series.Add(Series.Upright("maximum likelihood", Ink.Guide, fit.Analysis.Fit.Parameters[parameter]));
        return new(
            $"Prior and posterior of {name}",
            axis,
            Scale.Linear($"relative density{(logarithmic ? " of the logarithm" : "")}", 0, 1),
            series,
            "Each curve is scaled to its highest point in view. Where the prior is level, the data alone shape the posterior.");
    }

    private static Hyperprior? HyperpriorOn(int parameter, Viewpoint viewpoint) =>
        viewpoint.Hyperprior?.Parameter == parameter ? viewpoint.Hyperprior : null;

    private static double LogPrior(Prior prior, double value) => Bounds.Of(prior.Model.Support, prior.Constants).Contains(value)
        ? prior.Model.Kernel<Scalar>().LogDensity(value, prior.Constants).Value
        : double.NegativeInfinity;

    private static Func<double, double> AveragedPrior(Hyperprior hyperprior)
    {
        var prior = new HierarchicalPrior(hyperprior);
        return value => value > 0 ? prior.LogDensityOfLog(Math.Log(value)) - Math.Log(value) : double.NegativeInfinity;
    }

    /// <summary>Turns logarithms of heights into heights of which the greatest is 1.</summary>
    private static Point[] ToPeak(Point[] logarithms)
    {
        double peak = logarithms.Max(point => point.Y);
        return Array.ConvertAll(logarithms, point => point with { Y = Math.Exp(point.Y - peak) });
    }

    private static Point[] Histogram(double[] draws, double[] edges) => ToPeak(
    [
        .. from bin in edges.Zip(edges.Skip(1))
           let height = Math.Log(draws.Count(draw => draw >= bin.First && draw < bin.Second))
           from edge in (double[])[bin.First, bin.Second]
           select new Point(edge, height),
    ]);

    /// <summary>An unknown's posterior, as a distribution function or else as sorted draws.</summary>
    private sealed record Marginal(Viewpoint Viewpoint, Cumulative? Exact, double[] Draws)
    {
        public static Marginal? Of(Viewpoint viewpoint, int row)
        {
            FitResult fit = viewpoint.Fit;
            return viewpoint.Method == Method.Mle || fit.Rows[row].Outcome.Undefined is not null ? null
                : fit.Chains is [{ Draws: var draws }]
                ? new(viewpoint, null, [.. draws.Copy(fit.Rows[row].Estimator.Target.Parameter, new double[draws.Count]).Order()])
                : fit.Analysis.Marginal(row) is { } exact ? new(viewpoint, exact, []) : null;
        }

        public double Quantile(double probability) => Exact?.Quantile(probability) ?? Draws[(int)(probability * Draws.Length)];
    }
}
