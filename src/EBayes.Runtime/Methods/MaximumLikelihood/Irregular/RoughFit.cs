using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Structured;

namespace EBayes.MaximumLikelihood;

/// <summary>Finds starting points for a composed distribution, or one with an unknown edge, by quick fits of simpler ones.</summary>
/// <remarks>An edge is tried at several known values. A family's bases are fitted alone, each to a part of the sample.</remarks>
internal sealed class RoughFit(Workload workload, CancellationToken stop)
{
    private const int Rows = 200;

    /// <summary>The spans of the ordered failures that one of two bases may explain, while the other explains all the rest.</summary>
    private static readonly (double From, double To)[] Windows =
        [(0, 0.5), (0, 0.25), (0, 0.75), (0, 0.1), (0, 0.9), (0, 0.04), (0, 0.97), (0, 1), (0.3, 0.7), (0.1, 0.4), (0.6, 0.9), (0.7, 1)];

    /// <summary>The values to try for a parameter of the family, on its unconstrained scale.</summary>
    private static readonly double[] FreeValues = [0, 0.5, -0.5, 1, -1, 2, -2, 3, -3, 4.5, -4.5, 6, -6];

    /// <summary>Points that lie near the several maxima; none for a distribution without such structure.</summary>
    public IEnumerable<double[]> Starts(Likelihood likelihood)
    {
        Model model = likelihood.Model;
        return !model.HasCommonLife ? Pooled(model, likelihood.Data)
            : model.Edges is not (-1, -1) ? AlongEdge(likelihood, Thinned(likelihood.Data))
            : model.Distribution.Bases.Count > 0 ? FromBases(model, Thinned(likelihood.Data), model.Unknowns.Length == model.Known.Length)
            : [];
    }

    /// <summary>The highest maximum that a short search finds, or else a start with no value; null if the sample is impossible.</summary>
    public (double[] Point, double Value)? Best(DistributionModel distribution, double[] known, LifeData sample)
    {
        Likelihood likelihood = Load(distribution, known, sample);
        if (likelihood.Data.Impossible is not null || likelihood.Starts.Count == 0)
            return null;
        var finder = new ModeFinder(likelihood.Model.Unknowns, likelihood.Model.Domains) { MostSteps = 40 };
        var objective = new LikelihoodObjective(likelihood);
        (double[] Point, double Value) best = (likelihood.Starts[0].ToArray(), double.NegativeInfinity);
        foreach (double[] start in Starts(likelihood).Append(best.Point))
        {
            if (finder.Maximise(objective, start) == ModeStatus.Found && finder.Value > best.Value)
                best = (finder.Point.ToArray(), finder.Value);
        }

        return best;
    }

    /// <summary>A few rows that stand for the sample, with its first and last failure. An interval becomes its midpoint.</summary>
    private static LifeData Thinned(ScreenedData sample)
    {
        LifeData thinned = new(), result = new();
        sample.Thin(Rows, Rows / 4, thinned);
        thinned.Failures.Thin(Rows, result.Failures);
        thinned.RightCensored.Thin(Rows, result.RightCensored);
        thinned.LeftCensored.Thin(Rows, result.LeftCensored);
        foreach (Observation interval in thinned.Intervals)
            result.Failures.Add(0.5 * interval.Lower + 0.5 * interval.Upper, interval.Count);
        if (sample.Failures.Count > Rows && sample.Failures.Extremes() is var (first, last))
        {
            result.Failures.Add(first, 1);
            result.Failures.Add(last, 1);
        }

        return result;
    }

    private static (double Time, double Weight)[] Ordered(params WeightedTimes[] lists) =>
        [.. lists.SelectMany(list => list.Times.ToArray().Zip(list.Weights.ToArray())).Order()];

    /// <summary>The failures in a window, and all the other units, with some shift taken from every time.</summary>
    private static LifeData[] Split(LifeData sample, (double From, double To) window, double shift)
    {
        LifeData inside = new(), outside = new();
        double total = sample.Failures.Units + sample.LeftCensored.Units, passed = 0;
        foreach ((double time, double weight) in Ordered(sample.Failures, sample.LeftCensored))
        {
            double share = (passed + weight / 2) / total;
            (share >= window.From && share <= window.To ? inside : outside).Failures.Add(time - shift, weight);
            passed += weight;
        }

        foreach ((double time, double weight) in Ordered(sample.RightCensored))
            outside.RightCensored.Add(time - shift, weight);
        return [inside, outside];
    }

    private Likelihood Load(DistributionModel distribution, double[] known, LifeData sample)
    {
        Likelihood likelihood = new OneSampleModel(distribution, known).CreateLikelihood(workload);
        likelihood.Stop = stop;
        likelihood.Load(sample);
        return likelihood;
    }

    /// <summary>The peaks of the profile over distances from the data, and one point at about their own spread.</summary>
    private IEnumerable<double[]> AlongEdge(Likelihood likelihood, LifeData sample)
    {
        Model model = likelihood.Model;
        (int parameter, int side) = model.Edges.Lower >= 0 ? (model.Edges.Lower, -1) : (model.Edges.Upper, 1);
        Bounds room = model.Room(parameter, likelihood.Data);
        double edge = side < 0 ? room.Upper : room.Lower;
        double[] gaps = [.. Ordered(sample.Failures, sample.LeftCensored, sample.RightCensored)
            .Select(row => side * (edge - row.Time)).Where(gap => gap > 0).DefaultIfEmpty(Math.Abs(edge) + 1)];
        double spread = Math.Min(gaps[gaps.Length / 2], (room.Upper - room.Lower) / 2);

        (double[] Point, double Value, int Step)[] profile =
        [
            .. from step in Enumerable.Range(-5, 8)
               let value = edge + side * spread * Math.Pow(4, step)
               where room.Contains(value)
               let fit = Best(model.Distribution, [.. model.Known.Select((known, i) => i == parameter ? value : known)], sample)
               where fit is not null
               select (fit.Value.Point, fit.Value.Value, step),
        ];
        return profile
            .Where((fit, i) => fit.Step == 0
                || !profile[Math.Max(i - 1, 0)..Math.Min(i + 2, profile.Length)].Any(near => near.Value > fit.Value))
            .Select(fit => fit.Point);
    }

    /// <summary>Where units differ, the starts that two bases have on all of them as one sample, with no effect of any term.</summary>
    private IEnumerable<double[]> Pooled(Model model, ScreenedData sample)
    {
        (Structure structure, DistributionModel pair) = (Structure.Of(model), model.Distribution);
        if (pair.Bases.Count != 2 || pair.Support is not { Above: < 0, Below: < 0 } || structure.Cause >= 0 || pair.Covariates.Count > 0)
            return [];
        bool isAlike = new Labelling(model).CanExchange(pair, 0, [.. Enumerable.Range(0, structure.Lives)]);
        return FromBases(new OneSampleModel(pair, model.Life.Known), Thinned(sample), isAlike).Select(double[] (own) =>
        [
            .. from j in Enumerable.Range(0, own.Length)
               let source = structure.Sources[j]
               from i in Enumerable.Range(0, structure.Copies(j) * source.Width)
               let known = model.Known[structure.First(j, 0) + i]
               select !double.IsNaN(known) ? known : source.IsPlain ? own[j]
                   : i % source.Width == 0 ? structure.DomainOf(j).ToFree(own[j]) : 0,
        ]);
    }

    private IEnumerable<double[]> FromBases(Model model, LifeData sample, bool treatsBasesAlike)
    {
        DistributionModel distribution = model.Distribution;
        (DistributionModel Model, Range Parameters)[] bases = [.. distribution.Components()];
        int firstOwn = bases[^1].Parameters.End.Value;
        double shift = distribution.Support.Above >= firstOwn ? model.Known[distribution.Support.Above] : 0;
        Likelihood whole = Load(distribution, model.Known, sample);
        foreach (LifeData[] parts in Parts())
        {
            double[] point = [.. model.Known];
            for (int i = 0; i < bases.Length; i++)
                Best(bases[i].Model, model.Known[bases[i].Parameters], parts[i])?.Point.CopyTo(point.AsSpan(bases[i].Parameters));
            if (!Jet.IsFinite(point.AsSpan(0, firstOwn)))
                continue;

            int[] own = Array.FindAll(model.Unknowns, i => i >= firstOwn);
            Array.ForEach(own, i => point[i] = model.Domains[i].FromFree(0));
            foreach (int i in own)
                point[i] = FreeValues.Select(model.Domains[i].FromFree)
                    .MaxBy(value => whole.Value([.. point[..i], value, .. point[(i + 1)..]]));
            yield return point;
        }

        // One base is fitted to the failures alone, as if the others never failed, and then to all units.
        IEnumerable<LifeData[]> Parts()
        {
            if (bases.Length == 1)
            {
                LifeData[] failed = Split(sample, (0, 1), shift)[..1], all = Split(sample, (1, 0), shift)[1..];
                return sample.RightCensored.Count > 0 ? [failed, all] : [all];
            }

            LifeData[][] splits =
                [.. Windows.Select(window => Split(sample, window, shift)).Where(parts => parts[0].Units > 0 && parts[1].Units > 0)];
            return distribution.IsExchangeable && treatsBasesAlike
                ? splits
                : [.. splits, .. splits.Select(parts => new[] { parts[1], parts[0] })];
        }
    }
}
