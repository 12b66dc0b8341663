using System.Text.RegularExpressions;
using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Priors;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes.Words;

/// <summary>Reads a hyperprior: terms <c>[NAME=][PRIOR~]A/B</c>, joined by <c>+</c>.</summary>
internal static partial class HyperpriorWords
{
    /// <summary>The terms. A plus sign in a level's name or in an exponent joins nothing.</summary>
    public static string[] Terms(string text) => Array.ConvertAll(Join().Split(text), term => term.Trim());

    /// <summary>Reads <c>[PRIOR~]A/B</c>, for the parameter with this index.</summary>
    public static HyperTerm ReadHyperTerm(this Catalogue catalogue, string text, int parameter)
    {
        int tilde = text.IndexOf('~', StringComparison.Ordinal);
        PriorModel prior = tilde < 0 ? GammaFamily.Instance : (PriorModel)catalogue.Find(DeclarationKind.Prior, text[..tilde].Trim());
        if (prior.Parameters is not [var first, var second])
            throw new EBayesException(
                $"a hyperprior is on a prior with two constants, but this one is written {Constants.Signature(prior)}.");
        if (text[(tilde + 1)..].Split('/') is not [var a, var b])
        {
            throw new EBayesException(
                $"'{text}' must name two densities, for the {prior.Word} prior's {first.Name} and for its {second.Name}, "
                + "as in uniform/decreasing:0.5.");
        }

        return Checked(new(parameter, catalogue.ReadHyperDensity(a), catalogue.ReadHyperDensity(b), prior));
    }

    /// <summary>Reads a number, or a density with its own constants and then perhaps an upper bound, or a lower and an upper one.</summary>
    public static HyperDensity ReadHyperDensity(this Catalogue catalogue, string text)
    {
        if (text.Trim() is [(>= '0' and <= '9') or '.' or '-' or '−', ..])
            return HyperDensity.Fixed(Phrase.Number(text));

        (string name, double[] arguments) = Phrase.Parse(text);
        var model = (HyperpriorModel)catalogue.Find(DeclarationKind.Hyperprior, name);
        int own = Math.Min(model.Parameters.Count, arguments.Length);
        Constants.Check(model, arguments.AsSpan(0, own));
        (double lower, double upper) = arguments[own..] switch
        {
            [] => (0.0, 1.0),
            [var bound] => (0.0, bound),
            [var from, var to] => (from, to),
            _ => throw new EBayesException(
                $"'{text}' has too many numbers. {Constants.Signature(model)} takes at most two more, its lower and upper bound."),
        };
        return lower < upper
            ? new HyperDensity(model, arguments[..own], lower, upper)
            : throw new EBayesException($"the bounds of '{text}' must satisfy lower < upper.");
    }

    /// <summary>The term, if all the constants in its ranges make a prior.</summary>
    public static HyperTerm Checked(HyperTerm term)
    {
        foreach ((Parameter constant, HyperDensity density) in term.Prior.Parameters.Zip([term.First, term.Second]))
        {
            if (density.IsFixed)
            {
                Constants.Check(term.Prior, constant, density.Lower);
            }
            else if (density.Lower < constant.Range.Lower || density.Upper > constant.Range.Upper)
            {
                throw new EBayesException(
                    Invariant($"the bounds of {constant.Name} are {density.Lower} and {density.Upper}, ")
                    + $"but {term.Prior.Word} needs it to be {constant.Requirement}.");
            }
        }

        return term.Core.Lower < term.Core.Upper || (term.MovesSupport && term.Core.Lower == term.Core.Upper) ? term
            : throw new EBayesException(
                $"{term.Prior.Word} has no mass with some of these constants. Its lower bound must always be below its upper bound.");
    }

    [GeneratedRegex(@"(?<![0-9.][eE])\+(?![^\[]*\])")]
    private static partial Regex Join();
}
