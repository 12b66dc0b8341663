using System.Globalization;
using EBayes.Compiled;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Decisions;

/// <summary>Why a Bayesian estimate is undefined.</summary>
internal static class Reasons
{
    /// <summary>ln of a probability that no sample or chain would ever meet.</summary>
    public const double LogNegligible = -20;

    public const string SeveralModes = "The posterior has several modes, and this method sees only one. Check it against exact quadrature.";

    public const string Improper =
        "the posterior is improper: likelihood times prior has no finite integral. Give every unknown a proper prior";

    public const string ImproperInPart = "the posterior is improper on a part of the hyperprior's range. Raise its lower bounds";

    public const string Inaccurate =
        "the quadrature could not reach its accuracy: the posterior or the loss is too irregular or too heavy-tailed. Try mcmc";

    public const string NoMinimum = "the expected loss has no minimum that could be found accurately";

    public const string Unbounded = "the estimate is infinite, or too large for a double";

    public const string OuterDiverges =
        "the Bayes estimate grows so fast toward an end of the hyperprior's range that its average is infinite. Raise the lower bounds";

    public const string NoInterval = "the quadrature could not reach its accuracy for the credible interval. Try the method mcmc";

    public static string NeedsPositive(Loss loss, Target target) =>
        $"the loss {loss.Word} needs a target above 0, but {target.Word} can be 0 or negative. Choose another loss";

    public static string Formal(Loss loss, Target target) =>
        $"the loss {loss.Word} needs a target above 0, but {target.Word} can be 0 or negative, so it has no Bayes estimate. "
        + "The value given is only that of the loss's formula.";

    public static string Infinite(Moment moment, Target target, bool inPart) => Infinite($"E[{Spell(moment, target.Word)}]", inPart);

    public static string RuledFromAfar(Moment moment, Target target, bool isSeen) =>
        $"E[{Spell(moment, target.Word)}] is ruled by a region of negligible posterior probability"
        + (isSeen ? ", so it says little about a likely value" : ", which this method may miss")
        + ". The posterior median (the loss absolute) is not.";

    public static string InfiniteLoss(Loss loss, Target target, bool inPart) =>
        Infinite($"the loss {loss.Word} outgrows a tail of the posterior of {target.Word}, so its expectation", inPart);

    private static string Infinite(string subject, bool inPart) =>
        $"{subject} is infinite{(inPart ? " on a part of the hyperprior's range" : "")}; " +
        "the loss absolute and the credible interval still exist";

    private static string Spell(Moment moment, string name)
    {
        List<string> factors = [];
        if (moment.Power != 0)
            factors.Add(moment.Power == 1 ? name : $"{name}^{Number(moment.Power)}");
        if (moment.Rate != 0)
            factors.Add($"exp({(moment.Rate == 1 ? "" : moment.Rate == -1 ? "-" : Number(moment.Rate) + " ")}{name})");
        if (moment.Logs != 0)
            factors.Add(moment.Logs == 1 ? $"ln {name}" : $"(ln {name})^{Number(moment.Logs)}");
        return string.Join(' ', factors);
    }

    private static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture).Replace('E', 'e');
}
