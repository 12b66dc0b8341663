using EBayes.Compiled;
using EBayes.Files.Explain;
using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Priors;
using EBayes.Generators.Frontend;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Targets;

namespace EBayes.Files.Export;

/// <summary>The Bayesian estimates of one unknown: in closed form under a gamma posterior, and otherwise by integration.</summary>
/// <remarks>Each estimate is a formula that calls definitions. A definition is written when it is first needed.</remarks>
internal sealed class RPosterior(FitResult fit, Subject subject, RDistribution distribution, RLikelihood likelihood)
{
    private readonly Request request = fit.Request;
    private readonly int unknown = fit.Request.Unknowns[0];
    private readonly OrderedDictionary<string, string> definitions = [];
    private readonly Dictionary<Loss, RLoss> losses =
        fit.Request.Losses.Index().ToDictionary(each => each.Item, each => new RLoss(each.Item, each.Index + 1));

    public IEnumerable<string> Definitions => definitions.Values;

    private bool IsConjugate => fit.Analysis.Likelihood.Gamma is { Power: 1 } && subject.IsConjugate && request.Model.HasCommonLife
        && request.Model.Parameters[unknown].Domain is Compiled.Domain.Positive or Compiled.Domain.NonNegative;

    public string Estimate(Estimator estimator)
    {
        if (estimator.Hyperprior is not { } hyperprior)
            return Bayes(estimator, null);

        var open = new RHyperprior(
            hyperprior, request.Hyperpriors.ToList().IndexOf(hyperprior) + 1, request.CreatePosterior(hyperprior).Bounds[unknown]);
        string bayes = Bayes(estimator, open), name = open.NameOf(estimator.Method);
        if (estimator.Method == Method.EBayes)
            return $"{Define(name, open.Average)}(function(a, b) {bayes})";

        bool isConjugate = IsConjugate && open.Term.IsGamma;
        _ = isConjugate ? Define("statistic", Statistic) : Posterior(open);
        return $"{Define(name, () => open.Empirical(isConjugate))}(function(a, b) {bayes})";
    }

    /// <summary>The Bayes estimate under a hyperprior's prior with the constants a and b, or else under the declared one.</summary>
    private string Bayes(Estimator estimator, RHyperprior? open)
    {
        if (estimator.Target is FailuresTarget && !likelihood.Frames.Contains("running"))
            return "0";
        (RLoss loss, Prior declared) = (losses[estimator.Loss!], request.Priors[unknown].GetValueOrDefault());
        string anchor = estimator.Loss!.IsBalanced ? $", {likelihood.Estimate(estimator.Target)}" : "";
        (string Shape, string Rate)? gamma = open is not null ? open.Term.IsGamma ? ("a", "b") : null
            : declared.Model.IsGamma(declared.Constants, out double a, out double b, out double power) && power == 1
                ? (RPrinter.Literal(a), RPrinter.Literal(b))
            : null;
        if (gamma is var (shape, rate) && IsConjugate
            && Closed(estimator.Target, loss, $"stat.r + {shape}", $"stat.T + {rate}", anchor) is { } closed)
        {
            Define("statistic", Statistic);
            return closed;
        }

        if (loss.IsQuantile && estimator.Target is { IsParameter: false, IsRandom: false } && subject.Sufficient is null)
        {
            throw new EBayesException($"a script for R cannot express the loss {estimator.Loss!.Word} for {estimator.Target.Word}, "
                + $"which may not be monotone in {subject.Name(unknown)}.");
        }

        Bounds bounds = open?.Bounds ?? request.CreatePosterior().Bounds[unknown];
        (string key, var scale) = (open?.Key ?? "bayes", new RScale(bounds));
        string posterior = open is null ? Define("bayes.posterior", () => Declared(declared, scale)) : $"{Posterior(open)}(a, b)";
        string target = $"{key}.target.{request.Targets.ToList().IndexOf(estimator.Target) + 1}";
        if (estimator.Target is RandomTarget random)
        {
            var prediction = new RPrediction(random, distribution.Life, request.Model.Life.Support, fit.Data.Data.RightCensored);
            Define("predictive.of", () => RPrediction.Mixer);
            Define(target, () => prediction.Define(target, $"{likelihood.Unknowns} <- {scale.Value("at.nodes")}"));
            (posterior, target) = ($"{target}({posterior})", prediction.Value);
        }
        else
        {
            Define(target, () => $"{target} <- {Each(scale, distribution.Value(estimator.Target))}");
        }


        bool isPositive = (estimator.Target.IsParameter ? bounds : estimator.Target.Bind(request.Model).Range).Lower >= 0;
        string rule = Define(loss.ForAny(isPositive), () => loss.GeneralFunction(isPositive));
        return $"{rule}({posterior}, {target}{anchor})";
    }

    private string Posterior(RHyperprior open) =>
        Define($"{open.Key}.posterior", () => open.Posterior(Each(new(open.Bounds), $"loglik({likelihood.Unknowns})")));

    /// <summary>The estimate under a gamma posterior; null if it has no closed form. A target's κ is read where the unknown is 1.</summary>
    private string? Closed(Target target, RLoss loss, string shape, string rate, string anchor)
    {
        string AtOne(string formula) => $"with(list({likelihood.Unknowns} = 1), {formula})";

        return (target, subject.LinkOf(target)) switch
        {
            ({ IsParameter: true }, _) when loss.HasGammaRule => $"{Define(loss.ForGamma, loss.GammaFunction)}({shape}, {rate}{anchor})",
            (_, FormLink.Proportional) when loss.HasGammaRule =>
                $"{Define(loss.ForGamma, loss.GammaFunction)}({shape}, ({rate}) / {AtOne(distribution.Value(target))}{anchor})",
            (ReliabilityTarget { At: var t }, FormLink.Decay) when loss.HasDecayRule =>
                $"{Define(loss.ForDecay, loss.DecayFunction)}({shape}, {rate}, -{AtOne(distribution.LogSurvival(RPrinter.Literal(t)))})",
            _ => null,
        };
    }

    private string Define(string name, Func<string> write)
    {
        if (!definitions.ContainsKey(name))
            definitions[name] = write();
        return name;
    }

    private string Statistic()
    {
        string Sum(Expr term, IEnumerable<string> frames) => string.Join(" + ", frames.Select(frame => term == Expr.One
            ? $"sum({frame}$units)"
            : $"sum({frame}$units * stat.g({frame}$time))").DefaultIfEmpty("0"));

        string[] failed = [.. likelihood.Frames.Where(frame => frame == "failed")];
        string count = subject.FromDensity is { } density
            ? $"sum(failed$units * (function(x) {distribution.Printer.Write(density.Count)})(failed$time))"
            : Sum(Expr.One, failed);
        Expr term = subject.Sufficient?.Term ?? subject.FromDensity!.Term;
        return $"""
            # The likelihood is theta^r * exp(-theta * T), so a Gamma(a, b) prior gives the posterior Gamma(r + a, T + b).
            stat.g <- function(x) {distribution.Printer.Write(term)}
            stat.r <- {count}
            stat.T <- {Sum(term, likelihood.Frames)}
            """;
    }

    /// <summary>A formula in the unknown, as a function of a vector of its coordinates.</summary>
    private string Each(RScale scale, string formula) => formula == likelihood.Unknowns
        ? $"function(u) {scale.Value("u")}"
        : $"each.kept(function(u) {{ {likelihood.Unknowns} <- {scale.Value("u")}; {formula} }})";

    private string Declared(Prior prior, RScale scale)
    {
        PriorDerivation derivation = PriorDeriver.Derive(FormulaFormat.Read(prior.Model.Formula));
        var printer = new RPrinter(derivation.Declaration, (derivation.Theta, "theta"));
        return $$"""
            # The posterior under the prior {{Output.Escape.Plain(prior.Model.Word)}}, on the unconstrained scale u.
            log.prior <- function(theta{{printer.Defaults(prior.Constants)}}) {{printer.Write(derivation.LogDensity)}}
            bayes.loglik <- {{Each(scale, $"loglik({likelihood.Unknowns})")}}
            bayes.posterior <- list(log.density = function(u) bayes.loglik(u) + log.prior({{scale.Value("u")}}) + {{scale.LogSlope}})
            bayes.starts <- {{scale.Starts}}
            prior.peak <- peaks(function(u) log.prior({{scale.Value("u")}}) + {{scale.LogSlope}}, bayes.starts)[[1]]
            bayes.posterior$cuts <- cuts.for(bayes.posterior$log.density, c(bayes.starts, prior.peak))
            bayes.posterior$total <- integral(bayes.posterior$log.density, bayes.posterior$cuts)
            """;
    }
}
