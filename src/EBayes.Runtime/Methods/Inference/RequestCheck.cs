using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Targets;
using static System.FormattableString;

namespace EBayes.Inference;

/// <summary>Refuses a request that no sample could answer.</summary>
internal static class RequestCheck
{
    public const string ZeroRemedy = " If the unit failed too soon to be timed, give it as left-censored, with Observation.FailedBefore.";

    private const int MostForLindley = 40;

    /// <exception cref="EBayesException">The request is wrong.</exception>
    public static void Validate(Request request)
    {
        request.Model.Validate();
        foreach (MarginalPrior prior in request.CreatePosterior().Priors)
        {
            Parameter parameter = request.Model.Parameters[prior.Parameter];
            Require(
                prior.Bounds.Lower < prior.Bounds.Upper,
                $"the prior for {parameter.Name} has no mass where it is {parameter.Requirement}.");
        }

        Require(request.Methods.Count > 0, "no method is named. Name at least one, such as mle.");
        Require(request.Level is > 0 and < 1, Invariant($"the level is {request.Level}, but must be between 0 and 1, as in 0.95."));
        Require(
            request.ConfidenceInterval is null or <= Interval.Bootstrap,
            "mle has no posterior: use log-wald, wald, profile or bootstrap.");
        Require(request.CredibleInterval is null or >= Interval.EqualTail, "a posterior's interval is equal-tail or hpd.");
        request.BindTargets();
        foreach (Method method in request.Methods)
            CheckMethod(request, method);
    }

    /// <summary>The request for one sample, with the posterior of an unknown edge confined to where the likelihood is not 0.</summary>
    /// <exception cref="EBayesException">A prior has no mass there.</exception>
    public static Request Confined(Request request, ScreenedData sample)
    {
        Bounds[] room = [.. request.Known.Select((_, i) => request.Model.Room(i, sample))];
        request = request with { Room = room };
        return Array.Find(request.CreatePosterior().Priors, prior => !(prior.Bounds.Lower < prior.Bounds.Upper)) is { Parameter: var empty }
            ? throw new EBayesException(
                $"the prior for {request.Model.Parameters[empty].Name} has no mass "
                + $"at the {room[empty].Describe("values")} that the data allow.")
            : request;
    }

    /// <summary>Records stand for units that were never on test, so none of those is left to fail.</summary>
    /// <exception cref="EBayesException">A target is about the units still running.</exception>
    public static void ValidateForRecords(Request request) =>
        RefuseRunningUnits(request, "records have none, and no other plan that admits units keeps count of them");

    /// <exception cref="EBayesException">A target is about the units still running.</exception>
    public static void ValidateForSets(Request request) =>
        RefuseRunningUnits(request, "the units of a ranked set that were not measured are not in service");

    /// <summary>What a distribution needs of an impossible observation, with the remedy for a failure at 0.</summary>
    public static string Needs(Model model, ScreenedData sample) =>
        $"{model.Word} needs {sample.Describe()}.{(sample.FailsAtZero ? ZeroRemedy : "")}";

    private static void RefuseRunningUnits(Request request, string reason)
    {
        for (int i = 0; i < request.Targets.Count; i++)
        {
            if (request.Targets[i] is RandomTarget { IsOfRunningUnits: true } target)
                throw new EBayesException($"{target.Word} is about the units still running, but {reason}. Use future:k,m for new units.");
        }
    }

    private static void CheckMethod(Request request, Method method)
    {
        if (method == Method.Mle)
            return;
        Require(
            method != Method.Lindley || request.Known.Length <= MostForLindley,
            Invariant($"lindley takes third derivatives, so its limit is {MostForLindley} parameters. Use nuts."));
        Require(request.Losses.Count > 0, "a Bayes estimate needs a loss. Name one, such as squared.");
        if (!method.TakesHyperprior())
        {
            RequirePriors(request, null);
            return;
        }

        Require(
            request.Hyperpriors.Count > 0,
            "e-bayes, hierarchical and empirical-bayes need a hyperprior. Give one, such as uniform/uniform:1.");
        foreach (Hyperprior hyperprior in request.Hyperpriors)
        {
            foreach (HyperTerm term in hyperprior.Terms)
                CheckTerm(request, method, term);
            RequirePriors(request, hyperprior);
        }
    }

    private static void CheckTerm(Request request, Method method, HyperTerm term)
    {
        (Parameter parameter, string prior) = (request.Model.Parameters[term.Parameter], term.Prior.Word);
        Require(double.IsNaN(request.Known[term.Parameter]), $"{parameter.Name} is known, so it cannot have a hyperprior.");
        OpenPrior open = term.Open(term.Support);
        double[] shares = [1e-3, 0.5, 1 - 1e-3];
        foreach ((double A, double B) constants in from a in shares from b in shares select (term.First.At(a), term.Second.At(b)))
        {
            string which = Invariant($"the prior {prior}:{constants.A:G4},{constants.B:G4} in the hyperprior's range");
            Bounds support = parameter.Range.Intersect(open.Support(constants));
            Require(support.Lower < support.Upper, $"{which} has no mass where {parameter.Name} is {parameter.Requirement}.");
            Require(
                method == Method.EBayes || double.IsFinite(open.LogMass(constants)),
                $"hierarchical and empirical-bayes need proper priors, but {which} is improper.");
        }
    }

    private static void RequirePriors(Request request, Hyperprior? except)
    {
        Parameter[] missing =
            [.. request.Unknowns.Where(i => except?.On(i) is null && request.Priors[i] is null).Select(i => request.Model.Parameters[i])];
        if (missing.Length > 0)
        {
            throw new EBayesException(
                $"a prior is missing for {string.Join(" and ", missing.Take(6).Select(parameter => parameter.Name))}"
                + (missing.Length > 6 ? " and more. " : ". ")
                + "A Bayes estimate needs one for each unknown: give a prior or a known value.");
        }
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
            throw new EBayesException(message);
    }
}
