using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.OneSample;
using static System.FormattableString;

namespace EBayes.MaximumLikelihood;

/// <summary>What follows from the two bases of a mixture or the like, wherever in a composed distribution they stand.</summary>
internal sealed class Components(Model model, RoughFit rough)
{
    private const string Interior = "The estimate is the best interior maximum that was found. The likelihood itself has no bound, "
        + "since a component of the mixture can shrink onto one failure.";

    private const string Collapses = "no maximum likelihood estimate exists: the mixture collapses, ";

    /// <summary>Each distribution of two bases, inner ones first, with the index of its first parameter.</summary>
    private readonly (DistributionModel Pair, int Start)[] pairs = [.. Pairs(model.Distribution, 0)];

    private bool? canShrink;

    public static IEnumerable<(DistributionModel Pair, int Start)> Pairs(DistributionModel distribution, int start) =>
        distribution.Components()
        .SelectMany(basis => Pairs(basis.Model, start + basis.Parameters.Start.Value))
        .Concat(distribution.Bases.Count == 2 ? [(distribution, start)] : []);

    /// <summary>What to say of a maximum, if a mixture's likelihood has no bound, as where a base has none on one failure.</summary>
    public string? Warning(ScreenedData sample)
    {
        if (sample.Failures.Count == 0)
            return null;
        var one = new LifeData();
        one.Failures.Add(sample.Failures.Extremes().Most, 1);
        canShrink ??=
            Mixed().Any(basis => rough.Best(basis.Model, model.Life.Known[basis.Parameters], one) is { Value: double.NegativeInfinity });
        return canShrink.Value ? Interior : null;
    }

    /// <summary>Why there is no maximum, if a search that ended at this point shows a mixture to collapse; or null.</summary>
    public string? Collapse(ScreenedData sample, double[] point)
    {
        foreach ((DistributionModel basis, Range parameters) in model.HasCommonLife ? Mixed() : [])
        {
            (double early, double late) = (Quantile(basis, point[parameters], 0.25), Quantile(basis, point[parameters], 0.75));
            double nearest = sample.Failures.Times.ToArray().DefaultIfEmpty(double.NaN).MinBy(time => Math.Abs(time - early));
            double next = sample.Failures.Times.ToArray().Where(time => time != nearest).DefaultIfEmpty(0)
                .Min(time => Math.Abs(time - nearest));
            if (Math.Max(Math.Abs(early - nearest), Math.Abs(late - nearest)) < 1e-3 * next)
            {
                return Invariant($"{Collapses}since the likelihood grows without bound as one {basis.Word} shrinks onto ")
                    + Invariant($"the time {nearest}, ")
                    + "and it has no interior maximum. Fit a single distribution, or give the component's spread as known";
            }
        }

        return null;
    }

    /// <summary>The same, if one base alone reaches the height at which the search ended.</summary>
    public string? Redundancy(ScreenedData sample, double height)
    {
        if (!model.Distribution.IsMixture || model is not OneSampleModel || !double.IsFinite(height))
            return null;
        var all = new LifeData();
        sample.Thin(int.MaxValue, int.MaxValue, all);
        return Mixed().Where(basis => rough.Best(basis.Model, model.Known[basis.Parameters], all)?.Value > height - 1e-3)
            .Select(basis => $"{Collapses}since it fits these data no better than one {basis.Model.Word} does. Fit that alone")
            .FirstOrDefault();
    }

    /// <summary>A quantile among the units that fail.</summary>
    public static double Quantile(DistributionModel basis, ReadOnlySpan<double> parameters, double probability)
    {
        DistributionKernel<Scalar> kernel = basis.Kernel<Scalar>();
        double failing = -Scalar.ExpM1(kernel.LogNeverFailing(Lane.Vectors<Scalar>(parameters))).Value;
        return kernel.Quantile(-Scalar.Log1P(-probability * failing), Lane.Vectors<Scalar>(parameters)).Value;
    }

    private IEnumerable<(DistributionModel Model, Range Parameters)> Mixed() =>
        from each in pairs
        where each.Pair.IsMixture
        from basis in each.Pair.Components()
        select (basis.Model, (each.Start + basis.Parameters.Start.Value)..(each.Start + basis.Parameters.End.Value));
}
