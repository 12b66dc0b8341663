using EBayes.Files.Studies.Settings;
using EBayes.Inference;
using EBayes.Requests;

namespace EBayes.Files.Explain;

/// <summary>The derivation behind a request. It derives again from the stored formulas, and never starts the C# compiler.</summary>
internal static class Explanation
{
    /// <summary>A request with no data. Unless it names its methods, the Bayes estimate is explained too.</summary>
    public static ExplainedDocument Of(Request request, bool namesMethods, bool withCode)
    {
        // A derivation holds for any prior and any bound of the support, so unlike a fit it can do without their values.
        if (!request.Unknowns.Any(request.Model.Distribution.Support.IsBoundedBy))
            RequestCheck.Validate(request with { Methods = [Method.Mle] });
        if (!namesMethods && request.Methods is [Method.Mle])
            request = request with { Methods = [Method.Mle, Method.Bayes] };
        return new(request.Model.Word, Steps(request), withCode ? GeneratedCode.Of(request, isStudy: false) : null);
    }

    /// <summary>The routes of a study's conditions, and then the estimators of the first.</summary>
    public static ExplainedDocument Of(Study study, bool withCode)
    {
        Request request = study.Conditions[0].Condition.Request;
        string? code = withCode ? GeneratedCode.Of(request, isStudy: true) : null;
        return new(request.Model.Word, [.. RouteSteps.Of(study), .. Steps(request)], code);
    }

    public static IReadOnlyList<ExplainedStep> Steps(Request request)
    {
        var subject = new Subject(request);
        List<ExplainedStep> steps = [.. LikelihoodSteps.Of(subject)];
        if (request.Methods.Any(method => method != Method.Mle))
            steps.AddRange([.. PosteriorSteps.Of(subject), .. request.Losses.SelectMany(loss => LossSteps.Of(subject, loss))]);
        return [.. steps, .. MethodSteps.Of(subject)];
    }
}
