using EBayes.Files.Explain;
using EBayes.Files.Export;
using EBayes.Files.Hosting;
using EBayes.Files.Output;
using EBayes.Fitting;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files;

/// <summary>A script for base R that repeats a fit without EBayes, from the same derivation.</summary>
public static class RScript
{
    /// <summary>The script, which holds the data and the formulas but no estimate. It prints its own estimates as CSV.</summary>
    /// <exception cref="EBayesException">The fit has a method, a target or a function that the script cannot express.</exception>
    public static string Of(LifeFit fit) => ProgramHost.Run(() => Write(fit.Result, fit.Warnings));

    /// <summary>Refuses, by name, the methods that a script cannot express.</summary>
    internal static void Check(Request request)
    {
        foreach (Method method in request.Methods.Where(method => method != Method.Mle))
        {
            string word = FixedWords.Methods.WordFor(method);
            if (method is not (Method.Bayes or Method.EBayes or Method.EmpiricalBayes))
                throw new EBayesException(
                    $"a script for R cannot express the method {word}. It has mle, bayes, e-bayes and empirical-bayes.");
            if (request.Model is StructuredModel && !RTruncation.Suits(request.Model) && !RLikelihood.Suits(request.Model))
            {
                throw new EBayesException(
                    $"a script for R has the method {word} only for one sample without weights, or both entries and cutoffs. Use mle.");
            }

            if (request.Unknowns.Length > 1)
                throw new EBayesException($"a script for R has the method {word} only for one unknown. Make the others known, or use mle.");
        }
    }

    internal static string Write(FitResult fit, IEnumerable<string> warnings)
    {
        Request request = fit.Request;
        Check(request);
        var subject = new Subject(request);
        var distribution = new RDistribution(subject.Distribution, j => Structure.Of(request.Model).Sources[j].Covariate >= 0);
        var likelihood = new RLikelihood(request, RTruncation.Flatten(fit), distribution);
        var posterior = new RPosterior(fit, subject, distribution, likelihood);
        IRModel fitted = IsStructured(request) ? new RStructure(fit, distribution) : likelihood;
        string at = request.Model.HasCommonLife ? "" : ", at";

        // Neither optim nor integrate can tell that an estimate does not exist, so the script is told.
        string Line(FitRow row) => row.Outcome.Undefined is { } reason
            ? $"{Comment($"Undefined: {Sentence.End(reason)}")}\n{Report(row.Estimator, "NA")}"
            : Report(row.Estimator, row.Estimator.Method == Method.Mle
                ? fitted.Estimate(row.Estimator.Target)
                : posterior.Estimate(row.Estimator));

        string estimates = string.Join('\n', fit.Rows.Select(Line));
        bool needsMaximum =
            fit.Rows.Any(row => row is { Estimator: { Method: Method.Mle } or { Loss.IsBalanced: true }, Outcome.Undefined: null });
        string[] maximum = needsMaximum ? [fitted.Maximum()] : [];
        string[] searches = [.. maximum, .. posterior.Definitions];
        string model = string.Concat(
            Section($"The distribution {request.Model.Word}", distribution.Functions()),
            Section("The data", fitted.Data()),
            Section("The log-likelihood, without combinatorial constants", fitted.LogLikelihood()));
        string work = string.Concat(
            Section("The estimators", searches.Any(text => text.Contains("typical.time", StringComparison.Ordinal))
                ? [Sizes(fitted.Times), .. searches]
                : searches),
            Section("The estimates", $$"""
                results <- NULL
                report <- function(target, method, loss, hyperprior, value{{(at.Length > 0 ? ", at = NA" : "")}}) {
                  value <- tryCatch(value, error = function(e) { message("No ", method, " of ", target, ": ", conditionMessage(e)); NA })
                  results <<- rbind(results, data.frame(target, method, loss, hyperprior, value = as.numeric(value){{at}}))
                }
                {{estimates}}
                write.csv(results, stdout(), row.names = FALSE, na = "")
                """));
        string[] heading =
        [
            $"{request.Model.Word} fitted to {Path.GetFileName(fit.Data.Name)}, as EBayes derived it. Run it with Rscript.",
            request.Model.Distribution.Summary,
            $"{fit.Data.Census}{(fit.Data.IsLogarithmic ? " The times below are their natural logarithms." : "")}",
            .. warnings.Select(warning => $"Warning: {warning}"),
        ];
        string helpers = RHelpers.CalledBy(model + work).TrimEnd();
        string top = string.Join('\n', heading.Where(line => line.Length > 0).Select(Comment));
        return $"{top}\n{model}{Section("Numerical helpers", helpers)}{work}";
    }

    /// <summary>Whether to write the general script. One sample needs it for a forecast, or where its maximum is hard to find.</summary>
    private static bool IsStructured(Request request) => (request.Model is StructuredModel && request.Methods is [Method.Mle])
        || (request is { Methods: [Method.Mle], Model.IsAsPublished: false }
            && (request.Targets.Any(target => target.IsRandom) || Irregularity.Applies(request.Model)));

    /// <summary>What the searches take their starts from.</summary>
    private static string Sizes(IEnumerable<string> times) => $"""
        # Searches start from the size of the times, and run on the unconstrained scale.
        all.times <- c({string.Join(", ", times)})
        typical.time <- c(median(abs(all.times[abs(all.times) > 1e-100])), 1)[1 + all(abs(all.times) <= 1e-100)]
        spread.of.times <- max(diff(range(all.times)), 1e-6 * typical.time)
        """;

    private static string Section(string title, params string[] parts) =>
        parts.Length == 0 ? "" : $"\n{Comment(title)} ----\n\n{string.Join("\n\n", parts)}\n".ReplaceLineEndings("\n");

    internal static string Comment(string text)
    {
        var lines = new StringWriter { NewLine = "\n" };
        Paragraph.Write(lines, text, width: 120, "# ", "# ");
        return lines.ToString().TrimEnd();
    }

    private static string Report(Estimator estimator, string value)
    {
        string?[] words =
            [estimator.Target.Word, FixedWords.Methods.WordFor(estimator.Method), estimator.Loss?.Word, estimator.Hyperprior?.Word];
        string at = estimator.Target.Where is { } where ? $", at = {RPrinter.Quoted(where)}" : "";
        return $"report({string.Join(", ", words.Select(word => word is null ? "NA" : RPrinter.Quoted(word)))}, {value}{at})";
    }
}
