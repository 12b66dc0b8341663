using EBayes.Compiled;
using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Losses;

/// <summary>Constants with which a formula is a loss, and three truths at which it is one.</summary>
internal sealed record LossTrial(Trial Constants, double[] Truths);

/// <summary>Tries whether a formula is a loss. It need only be one for some constants: the runtime checks those that are given.</summary>
internal static class LossChecks
{
    /// <summary>Some losses are meant only for a probability, and some only for values above 1.</summary>
    private static readonly double[][] Ranges = [[0.2, 0.45, 0.7], [1.5, 2.25, 3.5]];

    private static readonly double[] Factors = [0.8, 0.99, 1.01, 1.25];

    public static List<LossTrial> ValidTrials(LossFormula loss)
    {
        List<Trial> all = Trial.Over(loss.Declaration.Parameters());
        List<LossTrial> plain =
        [
            .. from constants in all
               from truths in Ranges
               where truths.All(theta => Undercut(loss, constants, theta) is null)
               select new LossTrial(constants, truths),
        ];
        return plain.Count > 0 ? plain : [.. all.SelectMany(constants => BalancedTrials(loss, constants))];
    }

    public static Fault? FindFault(LossFormula loss, IReadOnlyList<LossTrial> valid)
    {
        (string estimate, string theta) = (loss.Declaration.Arguments[0].Name, loss.Declaration.Arguments[1].Name);
        if (!loss.Plain.Contains(loss.Estimate) || !loss.Plain.Contains(loss.Theta))
        {
            return new(FaultKind.NotALoss,
                $"The loss does not depend on '{(loss.Plain.Contains(loss.Estimate) ? theta : estimate)}'. Declare the cost of the " +
                $"estimate when the truth is '{theta}', such as Pow({estimate} - {theta}, 2), and not the estimate that minimises it.");
        }

        if (valid.Count > 0 || !loss.Plain.IsElementary())
            return null;

        Trial constants = Trial.Over(loss.Declaration.Parameters())[0];
        double truth = Ranges[0].First(truth => Undercut(loss, constants, truth) is not null);
        double other = Undercut(loss, constants, truth)!.Value;
        return new(FaultKind.NotALoss,
            $"A loss must be least where '{estimate}' equals '{theta}'. With {constants.With(new(theta), truth)}, this one is " +
            $"{Trial.Show(loss.At(constants, truth, truth).Of(loss.Value))} there, and " +
            $"{Trial.Show(loss.At(constants, other, truth).Of(loss.Value))} at {estimate} = {Trial.Show(other)}. " +
            "Nor is it a balanced loss, which is least between the truth and a fixed value. Look for a wrong sign or a missing square.");
    }

    private static IEnumerable<LossTrial> BalancedTrials(LossFormula loss, Trial constants)
    {
        Balance balance = new(
            (d, theta) => loss.At(constants, d, theta).Of(loss.Value), (d, theta) => loss.At(constants, d, theta).Of(loss.Slope));
        double anchor = balance.Anchor();
        return Ranges.Where(truths => truths.Count(theta => balance.Compromises(anchor, theta)) >= truths.Length - 1)
            .Select(truths => new LossTrial(constants, truths));
    }

    /// <summary>An estimate that costs less than the truth itself, or whose cost is no number; null if there is none.</summary>
    private static double? Undercut(LossFormula loss, Trial constants, double theta)
    {
        double least = loss.At(constants, theta, theta).Of(loss.Value);
        return Factors.Select(factor => (double?)(factor * theta))
            .FirstOrDefault(estimate => !(loss.At(constants, estimate!.Value, theta).Of(loss.Value) >= least));
    }
}
