using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Requests;

/// <summary>A declared loss with its constants, under the word that the user typed.</summary>
internal sealed record Loss(string Word, LossModel Model, double[] Constants)
{
    /// <summary>The constants, which are refused unless the formula is a loss with them.</summary>
    public double[] Constants { get; } = Checked(Word, Model, Constants);

    /// <summary>The w of w · L(d, d₀) + (1 − w) · L(d, θ), where L is the declared loss and d₀ the maximum likelihood estimate.</summary>
    public double Balance { get; private init; }

    public bool IsBalanced => Balance > 0;

    /// <summary>This loss balanced with a weight, under a new word.</summary>
    /// <exception cref="EBayesException">The weight is not from 0 to 1.</exception>
    public Loss Balanced(string word, double weight) => weight is >= 0 and <= 1
        ? this with { Word = word, Balance = weight + (1 - weight) * Balance }
        : throw new EBayesException(FormattableString.Invariant($"the weight of {word} is {weight}, but must be from 0 to 1."));

    private static double[] Checked(string word, LossModel model, double[] constants)
    {
        Compiled.Constants.Check(model, constants);
        if (!LossProbe.IsLoss(model.Kernel<Scalar>(), constants))
        {
            string names = string.Join(" or ", model.Parameters.Select(parameter => parameter.Name));
            throw new EBayesException(
                $"{word} is no loss: it does not rise as the estimate moves away from the truth, so no estimate is best. " +
                (constants.Length == 0 ? "Correct its declaration." : $"Give {model.Word} another value of {names}."));
        }

        return constants;
    }
}
