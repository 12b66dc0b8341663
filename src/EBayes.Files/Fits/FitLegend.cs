using EBayes.Compiled;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Targets;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>The sentences that let a fit's table be read without the manual.</summary>
internal static class FitLegend
{
    /// <summary>What was assumed: the distribution, what is known, the priors and the hyperpriors.</summary>
    public static IEnumerable<string> Model(FitResult fit)
    {
        Request request = fit.Request;
        IReadOnlyList<Parameter> parameters = request.Model.Parameters;
        string list = Listed(request.Model.Distribution.Parameters, request.Model.Life.Known);
        yield return $"Model: {request.Model.Word}({list}). {request.Model.Distribution.Summary}".TrimEnd();
        foreach (string sentence in request.Model is StructuredModel structured ? StructureLegend.Of(structured) : [])
            yield return sentence;
        for (int i = 0; i < parameters.Count; i++)
        {
            if (request.Priors[i] is { } prior)
                yield return $"Prior: {parameters[i].Name} ~ {Spelt(prior.Model, prior.Constants.ToArray())}.";
        }

        foreach (Hyperprior each in request.Hyperpriors)
        {
            yield return $"Hyperprior {each.Word}: "
                + $"{string.Join("; ", each.Terms.Select(term => $"{parameters[term.Parameter].Name} ~ {Spelt(term)}"))}.";
        }

        foreach ((Hyperprior within, string name, Prior prior) in fit.ChosenPriors)
        {
            IEnumerable<string> constants = prior.Model.Parameters.Zip(
                prior.Constants.ToArray(), (constant, value) => $"{constant.Name} = {Figure.Rounded(value)}");
            yield return $"Empirical Bayes within {within.Word} chose {name} ~ {prior.Model.Word}({string.Join(", ", constants)}).";
        }

        double maximum = fit.Analysis.LogLikelihood;
        string which = request.Model.IsAsPublished ? " as published" : "";
        if (double.IsFinite(maximum))
            yield return $"Maximum log-likelihood{which}: {Figure.Rounded(maximum, digits: 8)}";
    }

    /// <summary>What the methods and the columns of figures mean.</summary>
    public static IEnumerable<string> Columns(FitResult fit)
    {
        foreach (Method method in fit.Request.Methods)
        {
            Term<Method> term = FixedWords.Methods.TermFor(method);
            List<FitRow> rows = [.. fit.Rows.Where(row => row.Estimator.Method == method)];
            FitRow? bounded = rows.Find(row => fit.IntervalOf(row) is not null && !row.Estimator.Target.IsRandom);
            string interval = bounded is null ? "" : $" {Describe(fit.IntervalOf(bounded)!.Value, method)}";
            string spread = rows.TrueForAll(row => double.IsNaN(row.Outcome.StandardError)) ? ""
                : method == Method.Mle ? " Std. error from the observed information."
                : " Std. error is the posterior's standard deviation, left out if infinite or inaccurate.";
            yield return $"{term.Word}: {term.Summary}{spread}{interval}";
        }

        foreach (string sentence in StructureLegend.Targets(fit.Request))
            yield return sentence;
        if (fit.Rows.Any(row => !double.IsNaN(row.Outcome.PosteriorRisk) || !double.IsNaN(row.Outcome.PosteriorMse)))
        {
            yield return "Risk and MSE: the estimate's posterior expected loss and squared error"
                + (fit.Request.Methods.Contains(Method.EBayes) ? "; for e-bayes, the E-posterior risk and the E-MSE." : ".");
        }

        if (fit.Rows.Any(row => row.Estimator.Loss?.IsBalanced == true))
            yield return "A balanced loss puts its weight on the distance from the ML estimate, and the rest on that from the truth.";
        if (fit.Request.Methods.Contains(Method.EmpiricalBayes))
            yield return "The errors and intervals of empirical-bayes take the chosen prior as given, so they tend to be too small.";
        if (fit.Rows.Any(row => row.Outcome is { Undefined: null, Computation: Computation.NumericalMinimum }))
            yield return "Numerical minimum: the loss has no rule in closed form, so its posterior expectation was minimised numerically.";
        if (fit.Analysis.TailCheck is { } extent)
            yield return extent;
    }

    private static string Describe(Interval interval, Method method) => interval switch
    {
        Interval.LogWald => "Wald confidence interval on the unconstrained scale (log or logit).",
        Interval.Wald => "Wald confidence interval.",
        Interval.Profile => "Profile likelihood confidence interval.",
        Interval.Bootstrap => "Percentile confidence interval of a parametric bootstrap.",
        _ => (interval == Interval.Hpd ? "Shortest (HPD)" : "Equal-tail")
            + (method == Method.EBayes ? " credible interval of the averaged posterior." : " credible interval."),
    };

    private static string Spelt(HyperTerm term) =>
        $"{term.Prior.Word}({term.Prior.Parameters[0].Name} = a, {term.Prior.Parameters[1].Name} = b), "
        + $"with a {Spelt(term.First)} and b {Spelt(term.Second)}";

    private static string Spelt(HyperDensity density) => density.Model is null ? $"= {Figure.Exact(density.Lower)}"
        : $"~ {Spelt(density.Model, density.Constants)} on ({Figure.Exact(density.Lower)}, {Figure.Exact(density.Upper)})";

    private static string Spelt(DeclaredModel model, double[] constants) =>
        constants.Length == 0 ? model.Word : $"{model.Word}({Listed(model.Parameters, constants)})";

    private static string Listed(IReadOnlyList<Parameter> parameters, double[] values) =>
        string.Join(", ", parameters.Select((each, i) => double.IsNaN(values[i]) ? each.Name : $"{each.Name} = {Figure.Exact(values[i])}"));
}
