using EBayes.Files.Pages.Charts;
using EBayes.Structured;

namespace EBayes.Files.Fits.Reporting;

/// <summary>The axis of a numeric covariate: labelled in the column's own units, and spaced so that its term is even.</summary>
internal static class StressAxis
{
    private const int Probes = 50;

    /// <summary>The columns that enter the model as numbers.</summary>
    public static IEnumerable<int> Variables(Structure structure) => structure.Covariates.Where(variable =>
        structure.Sources.Any(source => source.Covariate == variable) || Regressors(structure, variable).Any());

    /// <summary>The axis over some values, and the term that spaces it; null if it is even or logarithmic by its range alone.</summary>
    public static (Scale Axis, string? Term) Of(Structure structure, int variable, double least, double most)
    {
        string name = structure.Table.Variables[variable].Name;
        Scale plain = Scale.Fitting(name, ratio: 20, [least, most]);

        // Among powers of one function, as in a quadratic, the function itself spaces the axis.
        Regressor[] terms = [.. Regressors(structure, variable).DistinctBy(each => each.Text).OrderBy(each => each.Power != 1)];
        if (terms is not [var term, ..] || (term.Transforms.Length == 0 && term.Power == 1))
            return (plain, null);
        double Term(double value) => Math.Pow(term.Transforms.Aggregate(value, (inner, transform) => transform.Term(inner)), term.Power);
        double[] probes = [.. Spacing.Even(plain.Least, plain.Most, Probes).Select(Term)];
        double sign = Math.Sign(probes[^1] > probes[0] ? 1 : -1);
        return probes.All(double.IsFinite) && probes.Zip(probes.Skip(1)).All(pair => sign * (pair.Second - pair.First) > 0)
            ? (new(name, plain.Least, plain.Most, value => sign * Term(value), plain.Ticks), term.Text)
            : (plain, null);
    }

    private static IEnumerable<Regressor> Regressors(Structure structure, int variable) =>
        structure.Terms.SelectMany(term => term.Regressors).Where(each => each.Variable == variable && each.Places is null);
}
