using EBayes.Data;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Files.Explain;

/// <summary>The derivation behind a request. It derives again from the stored formulas, and never starts the C# compiler.</summary>
internal static class Explanation
{
    /// <summary>A request with no data. Unless it names its methods, the Bayes estimate is explained too.</summary>
    /// <param name="words">The request.</param>
    /// <param name="catalogue">Where its words are looked up.</param>
    /// <param name="withCode">Whether to add the generated code.</param>
    /// <param name="seen">A table that has entries, cutoffs or weights if the data will.</param>
    /// <param name="sampling">The steps that say how the data will be taken.</param>
    public static ExplainedDocument Of(
        RequestWords words, Catalogue catalogue, bool withCode, UnitTable? seen = null, IEnumerable<ExplainedStep>? sampling = null)
    {
        Outline? outline = OutlineReader.Read(words, catalogue, seen ?? new(1, []));
        Request request = outline?.OneLife ?? RequestBuilder.Build(words, catalogue);

        // A derivation holds for any prior and any bound of the support, so unlike a fit it can do without their values.
        if (!request.Unknowns.Any(i => Subject.MustBeKnown(request.Model.Distribution, i)))
            RequestCheck.Validate(request with { Methods = [Method.Mle] });
        if (words.Methods.Count == 0 && request.Methods is [Method.Mle])
            request = request with { Methods = [Method.Mle, Method.Bayes] };

        Subject subject = outline is null ? new(request) : new(outline with { OneLife = request });
        return new(request.Model.Word, [.. sampling ?? [], .. Steps(subject)], withCode ? GeneratedCode.Of(subject, isStudy: false) : null);
    }

    /// <summary>The routes of a study's conditions, and then the estimators of the first.</summary>
    public static ExplainedDocument Of(Study study, bool withCode)
    {
        var subject = new Subject(study.Conditions[0].Condition.Request);
        string? code = withCode ? GeneratedCode.Of(subject, isStudy: true) : null;
        IEnumerable<ExplainedStep> plans = PlanSteps.Of(study.Conditions.Select(each => each.Condition.Plan));
        return new(subject.Request.Model.Word, [.. RouteSteps.Of(study), .. plans, .. Steps(subject)], code);
    }

    public static IReadOnlyList<ExplainedStep> Steps(Subject subject)
    {
        List<ExplainedStep> steps = [.. LikelihoodSteps.Of(subject)];
        if (subject.IsBayesian)
            steps.AddRange([.. PosteriorSteps.Of(subject), .. subject.Request.Losses.SelectMany(loss => LossSteps.Of(subject, loss))]);
        return [.. steps, .. MethodSteps.Of(subject), .. PredictionSteps.Of(subject), .. ComparisonSteps.Of(subject)];
    }
}
