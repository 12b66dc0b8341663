using EBayes.Requests;

namespace EBayes.Cli.Explain;

/// <summary>The derivation behind a request. It derives again from the stored formulas, and never starts the C# compiler.</summary>
internal static class Explanation
{
    public static IReadOnlyList<ExplainedStep> Steps(Request request)
    {
        var subject = new Subject(request);
        List<ExplainedStep> steps = [.. LikelihoodSteps.Of(subject)];
        if (request.Methods.Any(method => method != Method.Mle))
            steps.AddRange([.. PosteriorSteps.Of(subject), .. request.Losses.SelectMany(loss => LossSteps.Of(subject, loss))]);
        return [.. steps, .. MethodSteps.Of(subject)];
    }
}
