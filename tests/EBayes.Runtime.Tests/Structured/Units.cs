using EBayes.Fitting;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Runtime.Tests.Structured;

/// <summary>Short ways to fit a model with covariates, groups or causes.</summary>
internal static class Units
{
    /// <summary>A request from words such as "weibull; regress scale ~ load; by lot; target mean".</summary>
    public static Request Ask(this LifeSample sample, string text)
    {
        string[] parts = text.Split(';', StringSplitOptions.TrimEntries);
        Word[] All(string key) =>
            [.. parts.Skip(1).Select(part => part.Split(' ', 2)).Where(pair => pair[0] == key).Select(pair => new Word(pair[1], key))];
        var words = new RequestWords(new(parts[0], "dist"))
        {
            Model = new()
            {
                Regressions = All("regress"),
                By = All("by").FirstOrDefault(),
                Cause = All("cause").FirstOrDefault(),
                Shared = All("shared"),
                At = All("at"),
                References = All("reference"),
            },
            Known = All("known"),
            Priors = All("prior"),
            Hyperpriors = All("hyperprior"),
            Methods = All("method"),
            Targets = All("target"),
            Intervals = All("interval"),
            AlwaysIntervals = true,
        };
        return RequestBuilder.Build(words, Catalogue.BuiltIn, sample.Data);
    }

    public static FitResult Fit(this LifeSample sample, string text) => FitResult.Compute(sample.Ask(text), sample, seed: 1);

    public static Outcome Of(this FitResult fit, string label, Method method = Method.Mle) =>
        fit.Rows.Single(row => row.Estimator.Target.Label == label && row.Estimator.Method == method).Outcome;

    public static LifeSample Failed(IEnumerable<double> times) => LifeSample.OfRows(times.Select(time => Observation.FailedAt(time)));

    public static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

    public static double Exponential(this Random random) => -Math.Log(1 - random.NextDouble());

    public static double Normal(this Random random) => Math.Sqrt(2 * random.Exponential()) * Math.Cos(2 * Math.PI * random.NextDouble());
}
