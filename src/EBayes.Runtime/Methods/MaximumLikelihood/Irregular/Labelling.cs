using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Structured;

namespace EBayes.MaximumLikelihood;

/// <summary>Gives the first of two bases that could change places the smaller median, on average over the units.</summary>
internal sealed class Labelling(Model model)
{
    private const int MostRows = 64;

    private readonly Structure structure = Structure.Of(model);

    /// <summary>Whether the bases of some lives could change places: the formula allows it, and the model treats them alike.</summary>
    public bool CanExchange(DistributionModel pair, int start, int[] lives) =>
        pair.IsExchangeable && pair.Bases[0].Parameters.Count is var count
        && Enumerable.Range(start, count).All(j => AreAlike(structure.Sources[j], structure.Sources[j + count])
            && Indices(j, lives).Select(i => model.Known[i]).SequenceEqual(Indices(j + count, lives).Select(i => model.Known[i])))
        && pair.Mirrored.All(own => structure.Sources[start + own].Covariate < 0
            && Indices(start + own, lives).All(i => model.Known[i].Equals(Mirror(start + own, model.Known[i]))));

    /// <summary>Puts a point in order, and tells whether it moved.</summary>
    public bool Order(Span<double> point)
    {
        bool changed = false;
        foreach ((DistributionModel pair, int start) in Components.Pairs(model.Distribution, 0))
        {
            int count = pair.Bases[0].Parameters.Count;
            foreach (int[] lives in Together(pair, start))
            {
                if (!CanExchange(pair, start, lives) || !(Lead(pair.Bases[0], start, lives, point) > 0))
                    continue;
                foreach ((int i, int other) in Enumerable.Range(start, count)
                    .SelectMany(j => Indices(j, lives).Zip(Indices(j + count, lives))))
                    (point[i], point[other]) = (point[other], point[i]);
                foreach ((int j, int i) in pair.Mirrored.SelectMany(own => Indices(start + own, lives).Select(i => (start + own, i))))
                    point[i] = Mirror(j, point[i]);
                changed = true;
            }
        }

        return changed;
    }

    private static bool AreAlike(Source first, Source second) => first.Covariate == second.Covariate && first.IsShared == second.IsShared
        && (first.Predictor?.Terms ?? []).Select(term => term.Name)
            .SequenceEqual((second.Predictor?.Terms ?? []).Select(term => term.Name));

    /// <summary>The sets of lives that must change places at once: each alone, unless they share what would move.</summary>
    private IEnumerable<int[]> Together(DistributionModel pair, int start) => Enumerable.Range(0, structure.Lives).Chunk(
        Enumerable.Range(0, 2 * pair.Bases[0].Parameters.Count).Concat(pair.Mirrored).Any(own => structure.Sources[start + own].IsShared)
            ? structure.Lives
            : 1);

    private IEnumerable<int> Indices(int parameter, int[] lives) =>
        lives.SelectMany(life => Enumerable.Range(structure.First(parameter, life), structure.Sources[parameter].Width)).Distinct();

    /// <summary>A share's complement, which on the logit scale is its negative.</summary>
    private double Mirror(int parameter, double value) => structure.Sources[parameter].IsPlain ? 1 - value : -value;

    /// <summary>How far the first base's median exceeds the second's, summed over evenly spaced rows.</summary>
    private double Lead(DistributionModel basis, int start, int[] lives, ReadOnlySpan<double> point)
    {
        (var placement, double[] own, int count) =
            (new Placement(structure, 1), new double[structure.Sources.Length], basis.Parameters.Count);
        (int taken, double lead) = (structure.Covariates.Any() ? Math.Min(structure.Table.Rows, MostRows) : 1, 0);
        for (int k = 0; k < taken * lives.Length; k++)
        {
            placement.Set(0, structure.Table, WeightedTimes.Pick(k % taken, taken, structure.Table.Rows), lives[k / taken]);
            placement.Parameters(point, own);
            lead += Components.Quantile(basis, own.AsSpan(start, count), 0.5) - Components.Quantile(basis, own.AsSpan(start + count, count),
                0.5);
        }

        return lead;
    }
}
