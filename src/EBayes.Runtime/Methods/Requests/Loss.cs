using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Requests;

/// <summary>A declared loss with its constants, under the word that the user typed.</summary>
internal sealed record Loss(string Word, LossModel Model, double[] Constants)
{
    /// <summary>The constants, which are refused unless the formula is a loss with them.</summary>
    public double[] Constants { get; } = Checked(Word, Model, Constants);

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
