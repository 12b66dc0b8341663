using EBayes.Compiled;
using EBayes.Requests;
using EBayes.Targets;
using EBayes.Words;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace EBayes.Files.Explain;

/// <summary>Which generated methods a request's estimates rest on, under any censoring.</summary>
internal sealed class UsedMembers(Subject subject, bool isStudy)
{
    /// <summary>Whether gamma posteriors of the parameter give all the Bayesian estimates.</summary>
    private bool IsAllClosed => PosteriorSteps.IsGamma(subject) && subject.Request.Targets.Count == 1
        && subject.Request.Methods.All(method => method is Method.Mle or Method.Bayes or Method.EBayes);

    private bool UsesGammaRule => PosteriorSteps.IsGamma(subject)
        || (PosteriorSteps.IsGammaInPower(subject) && subject.Request.Targets.Any(target => target is HazardTarget));

    public string Purpose(Loss loss) => loss.Model.Rule switch
    {
        RuleKind.Numerical => "the estimate is the root of its expected slope.",
        RuleKind.Quantile => "the estimate is the posterior's quantile at this level.",
        _ when loss.IsBalanced => "the estimate is its rule in expectations, each mixed with its value at the ML estimate.",
        _ when IsAllClosed => "its rule for a gamma posterior, and in expectations for data that do not give one.",
        _ => $"the estimate is its rule in expectations, which come from {Names.All([.. Sources()])}.",
    };

    public Func<MethodDeclarationSyntax, bool> Of(Loss loss) => Named(!subject.IsBayesian ? [] : loss.Model.Rule switch
    {
        RuleKind.Numerical => ["Loss", "Slope"],
        RuleKind.Quantile => ["QuantileLevel"],
        _ => ["Moment", "Rule", .. When(UsesGammaRule, "GammaRule")],
    });

    public Func<MethodDeclarationSyntax, bool> OfPrior() => Named(!subject.IsBayesian ? [] :
    [
        "LogDensity", "Slope",
        .. When(subject.Request.Methods.Any(method => method is not (Method.Mle or Method.Lindley)), "Curvature"),
        .. When(subject.IsExact && subject.Power is not null, "IsGamma"),
        .. When(subject.IsExact && subject.IsBeta, "IsBeta"),
    ]);

    public Func<MethodDeclarationSyntax, bool> OfHyperprior() =>
        Named(When(subject.Request.Methods.Any(MethodKinds.TakesHyperprior), "LogDensity"));

    public Func<MethodDeclarationSyntax, bool> OfDistribution()
    {
        Target[] targets = [.. subject.Request.Targets.Where(target => target is LifeTarget or OrderTarget)];
        bool inverts = targets.Any(target => target is not (ReliabilityTarget or HazardTarget));
        bool draws = isStudy || subject.Request.Resamples;
        Func<MethodDeclarationSyntax, bool> inKernel = Named(
        [
            .. from term in (string[])["LogDensity", "LogSurvival", "LogCdf"]
               from order in (string[])["Value", "ToSecondOrder", .. When(subject.Uses(Method.Lindley), "ThirdOrder")]
               select term + order,
            .. When(subject.Distribution.Tails is null, "AddLogSurvival", "AddLogCdf"),
            .. When(subject.FromDensity is not null, "DensityFormTerm"),
            .. When(targets.Any(target => target is ReliabilityTarget or DeclaredTarget or OrderTarget), "LogSurvival"),
            .. When(inverts || targets.Any(target => target is HazardTarget), "LogHazard", "LogHazardDerivatives"),
            .. When(inverts || draws, "Quantile"),
            .. When(inverts, "LogQuantile", "Mean", "MeanDerivatives"),
        ]);
        Func<MethodDeclarationSyntax, bool> inForm = Named(
        [
            "Term", "LogTerm", "LogTermDerivative", "LogMultiplier", "Solve",
            .. When(isStudy && subject.Unknowns.Length > 1, "Slope", "SolveBoth"),
        ]);
        return method => FormOf(method) is >= 0 and var form
            ? subject.Forms.Contains(subject.Distribution.Forms[form]) && inForm(method)
            : inKernel(method);
    }

    private static string[] When(bool holds, params string[] names) => holds ? names : [];

    private static Func<MethodDeclarationSyntax, bool> Named(string[] names) => method => names.Contains(method.Identifier.Text);

    /// <summary>The index of the form whose class holds a method, or −1. Those classes follow the kernel's, in order.</summary>
    private static int FormOf(MethodDeclarationSyntax method) =>
        method.Parent!.Parent!.ChildNodes().Where(node => node is ClassDeclarationSyntax).ToList().IndexOf(method.Parent) - 1;

    private IEnumerable<string> Sources() => subject.Request.Methods.Where(method => method != Method.Mle).Select(method => method switch
    {
        Method.Lindley => "Lindley's expansion",
        Method.TierneyKadane => "ratios of Laplace approximations",
        _ when subject.Request.IsSampled(method) => "a chain's draws",
        _ => PosteriorSteps.IsGammaInPower(subject) ? "closed forms or quadrature" : "quadrature",
    }).Distinct();
}
