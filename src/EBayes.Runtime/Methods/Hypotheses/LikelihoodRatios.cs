using EBayes.Data;
using EBayes.Inference;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Structured;

namespace EBayes.Hypotheses;

/// <summary>Tests each term of a regression, and whether groups or causes could share each parameter.</summary>
/// <remarks>A term is tested beside all others but the interactions that contain it, so no test depends on a reference level.</remarks>
internal static class LikelihoodRatios
{
    /// <summary>The tests for an analysis that has run on these data; none without a maximum.</summary>
    public static List<LikelihoodRatio> Of(Analysis analysis, LifeData data)
    {
        if (analysis.Request.Model is not StructuredModel model || !analysis.Fit.Exists)
            return [];
        Structure structure = model.Structure;
        Analysis working = analysis.Delegations.FirstOrDefault(each => each.Submodel == model.Conditioned)?.Analysis ?? analysis;
        double Maximum(Tie[] ties) =>
            ties.Length == 0 ? working.Fit.LogLikelihood : new ConstrainedFit(working.Likelihood, ties).Maximum(working.Fit);

        List<LikelihoodRatio> tests = [];
        for (int j = 0; j < structure.Sources.Length; j++)
        {
            for (int life = 0; life < structure.Copies(j); life++)
            {
                ModelTerm[] terms = structure.Sources[j].Predictor?.Terms ?? [];
                foreach (ModelTerm term in terms.Skip(1))
                {
                    Tie[] without = Dropping(model, j, life, terms.Where(other => other.Contains(term)));
                    Tie[] both = Dropping(model, j, life, terms.Where(other => other == term || other.Contains(term)));
                    if (both.Length - without.Length == term.Width)
                        tests.Add(
                            new($"{structure.NameOf(j, life)}.{term.Name}", false, Statistic(Maximum(without), Maximum(both)), term.Width));
                }
            }

            (int first, int width) = (structure.First(j, 0), structure.Sources[j].Width);
            int degrees = width * (structure.Lives - 1);
            if (degrees == 0 || !Array.TrueForAll(model.Known[first..structure.First(j + 1, 0)], double.IsNaN))
                continue;
            IEnumerable<Tie> alike = Enumerable.Range(0, degrees).Select(i => new Tie(first + width + i, [(first + i % width, 1)]));
            double statistic = structure.Sources[j].IsShared
                ? Statistic(MaximumApart(analysis.Request, j, data), working.Fit.LogLikelihood)
                : Statistic(working.Fit.LogLikelihood, Maximum([.. alike]));
            tests.Add(new(structure.Distribution.Parameters[j].Name, true, statistic, degrees));
        }

        return tests;
    }

    /// <summary>A constrained maximum that is the higher shows that the other was only a local one.</summary>
    private static double Statistic(double full, double constrained) =>
        MaximumLikelihoodFit.IsAbove(constrained, full) ? double.NaN : Math.Max(2 * (full - constrained), 0);

    /// <summary>The ties, in the conditioned model, that make the unknown coefficients of some terms 0.</summary>
    private static Tie[] Dropping(StructuredModel model, int parameter, int life, IEnumerable<ModelTerm> terms)
    {
        Predictor predictor = model.Structure.Sources[parameter].Predictor!;
        int first = model.Structure.First(parameter, life);
        return
        [
            .. from term in terms
               from index in Enumerable.Range(first + predictor.Firsts[Array.IndexOf(predictor.Terms, term)], term.Width)
               where double.IsNaN(model.Known[index])
               orderby index descending
               select new Tie(index, [.. (model.Conditioned?.Map ?? []).Where(each => each.Whole == index && each.Own != index)
                   .Select(each => (each.Own, -each.Weight))]),
        ];
    }

    /// <summary>The maximum when each life has its own value of a parameter that the model shares.</summary>
    private static double MaximumApart(Request request, int parameter, LifeData data)
    {
        Structure shared = ((StructuredModel)request.Model).Structure;
        Structure apart =
            shared with { Sources = [.. shared.Sources.Select((each, j) => j == parameter ? each with { IsShared = false } : each)] };
        if (apart.Size > StructuredModel.MostParameters)
            return double.NaN;
        double[] known =
        [
            .. request.Known[..shared.First(parameter, 0)],
            .. Enumerable.Repeat(double.NaN, apart.Lives * apart.Sources[parameter].Width),
            .. request.Known[shared.First(parameter + 1, 0)..],
        ];
        var analysis = new Analysis(new()
        {
            Model = new StructuredModel(apart, known),
            Priors = new Prior?[known.Length],
            Methods = [Method.Mle],
            Targets = [],
            Workload = Workload.Single,
            Watch = new(null, request.Watch.Stop),
        });
        analysis.Run(data, StreamKey.FromSeed(0), 0, []);
        return analysis.LogLikelihood;
    }
}
