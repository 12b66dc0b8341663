using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.OneSample;

namespace EBayes.Structured;

/// <summary>Starting points: each life is started as one sample at the mean of its covariates, with no effect of any term.</summary>
/// <remarks>The life with the most failures goes first, and sets the parameters that are shared.</remarks>
internal sealed class StructuredStarts(StructuredModel model)
{
    private readonly Structure structure = model.Structure;
    private readonly LifeData[] samples = [.. Enumerable.Range(0, model.Structure.Lives).Select(_ => new LifeData())];
    private readonly LifeData thinned = new();
    private readonly Searcher?[] leaders = new Searcher[model.Structure.Lives], followers = new Searcher[model.Structure.Lives];
    private readonly double[] point = [.. model.Known];

    public void Run(ScreenedData sample, bool isWide, Starts into)
    {
        Split(sample);
        int lead = 0;
        for (int life = 1; life < samples.Length; life++)
            lead = Failed(life) > Failed(lead) ? life : lead;
        Starts first = (leaders[lead] ??= new(model, lead, follows: false)).Run(samples[lead], isWide, []);
        for (int life = 0; life < samples.Length && first.Count > 0; life++)
        {
            if (life != lead)
                (followers[life] ??= new(model, life, follows: true)).Run(samples[life], isWide, first[0]);
        }

        // Each further start costs a whole search, which grows with the cube of the unknowns.
        for (int rank = 0; rank < Math.Min(first.Count, model.Unknowns.Length > 50 ? 2 : 2 * Starts.Usual); rank++)
        {
            for (int life = 0; life < samples.Length; life++)
            {
                if (life != lead)
                    Assign(life, followers[life]!.Found is { Count: > 0 } own ? own[0] : first[rank]);
            }

            Assign(lead, first[rank]);
            into.Add(point, -rank);
        }
    }

    private double Failed(int life) => samples[life].Units - samples[life].RightCensored.Units;

    private void Split(ScreenedData sample)
    {
        foreach (LifeData each in samples)
            each.Clear();
        sample.Thin(200 * samples.Length, 200 * samples.Length, thinned);
        foreach ((Observation observation, int pattern) in thinned.Rows)
        {
            for (int cause = 0; cause < structure.Causes; cause++)
            {
                Observation seen = structure.CauseOf(pattern) is var known && known >= 0 && known != cause
                    ? Observation.RunningAt(observation.Lower, double.IsFinite(observation.Lower) ? observation.Count : 0)
                    : observation;
                samples[structure.GroupOf(pattern) * structure.Causes + cause].Add(seen);
            }
        }
    }

    /// <summary>
    /// Gives a life these parameters. Of a predictor's unknown coefficients, the first that moves its mean does so alone.
    /// </summary>
    private void Assign(int life, ReadOnlySpan<double> parameters)
    {
        for (int j = 0; j < parameters.Length; j++)
        {
            int first = structure.First(j, life);
            if (structure.Sources[j].IsPlain && double.IsNaN(model.Known[first]))
                point[first] = parameters[j];
            if (structure.Sources[j].Predictor is not { } predictor)
                continue;

            double rest = structure.DomainOf(j).ToFree(parameters[j]);
            for (int c = 0; c < predictor.Width; c++)
                rest -= double.IsNaN(model.Known[first + c]) ? 0 : model.Known[first + c] * predictor.Moments[c].Mean;
            for (int c = 0; c < predictor.Width; c++)
            {
                (double mean, double size) = predictor.Moments[c];
                if (double.IsNaN(model.Known[first + c]))
                    (point[first + c], rest) = Math.Abs(mean) > 0.1 * size ? (rest / mean, 0.0) : (0.0, rest);
            }
        }
    }

    /// <summary>The search for one life.</summary>
    private sealed class Searcher
    {
        private readonly double[] known;
        private readonly int[] copied;
        private readonly ScreenedData sample;
        private readonly StartSearch search;

        public Searcher(StructuredModel model, int life, bool follows)
        {
            Structure structure = model.Structure;
            known = model.KnownOf(life);
            sample = new(model.Life, asPublished: false);
            copied = [.. Enumerable.Range(0, known.Length).Where(j => follows && structure.Sources[j].IsShared)];
            for (int j = 0; j < known.Length; j++)
            {
                if (structure.Sources[j].Covariate is var column and >= 0)
                    known[j] = Typical(structure.Table.Variables[column].Numbers!.Take(structure.Table.Rows), j);
                else if (copied.Contains(j) && double.IsNaN(known[j]))
                    known[j] = structure.DomainOf(j).FromFree(0);
            }

            (search, Found) =
                (new(new OneSampleModel(structure.Distribution, known), new Kernels(structure.Distribution)), new(known.Length));

            // A column that bounds the support must leave room for every unit.
            double Typical(IEnumerable<double> values, int j) => j == structure.Distribution.Support.Below ? values.Max()
                : j == structure.Distribution.Support.Above ? values.Min()
                : values.Average();
        }

        public Starts Found { get; }

        public Starts Run(LifeData data, bool isWide, ReadOnlySpan<double> leader)
        {
            foreach (int j in copied)
                known[j] = leader[j];
            sample.Load(data);
            Found.Clear();
            search.Run(sample, isWide, Found);
            return Found;
        }
    }
}
