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
        foreach (var prior in marginals.Select(each => PriorOf(parameter, each.Viewpoint)).DistinctBy(each => each.Label))
            series.AddRange(prior.LogDensity is null ? [] : [new(prior.Label, Stroke.Dashed, prior.Ink, Sampled(prior.LogDensity))]);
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

    /// <summary>The prior behind a viewpoint. It has no density if it is an average that cannot be taken.</summary>
    private static (string Label, Ink Ink, Func<double, double>? LogDensity) PriorOf(int parameter, Viewpoint viewpoint)
    {
        if (viewpoint.Hyperprior is not { } hyperprior || hyperprior.On(parameter) is not { } term)
            return ("prior", Ink.Data, x => LogPrior(viewpoint.Fit.Request.Priors[parameter]!.Value, x));
        (string label, Prior? prior) = viewpoint.Method == Method.EmpiricalBayes
            ? ("chosen within", viewpoint.Fit.Analysis.Chosen(hyperprior).First(each => each.Parameter == parameter).Prior)
            : ("averaged over", Averaged(term));
        return ($"prior {label} {hyperprior.Word}", viewpoint.Ink, prior is { } found ? x => LogPrior(found, x) : null);
    }

    private static double LogPrior(Prior prior, double value) => Bounds.Of(prior.Model.Support, prior.Constants).Contains(value)
        ? prior.Model.Kernel<Scalar>().LogDensity(value, prior.Constants).Value
        : double.NegativeInfinity;

    private static Prior? Averaged(HyperTerm term)
    {
        try
        {
            return new HierarchicalPrior(term).AsDeclared();
        }
        catch (EBayesException)
        {
            // E-Bayes averages the estimates, and so has an answer also where the priors themselves have no average.
            return null;
        }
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
