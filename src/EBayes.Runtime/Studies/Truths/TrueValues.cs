using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Structured;
using EBayes.Studies.Conditions;
using EBayes.Targets;

namespace EBayes.Studies.Truths;

/// <summary>Checks a condition's truth, and finds what it makes of each target.</summary>
internal static class TrueValues
{
    /// <summary>Each target's true value, or NaN for a prediction; null if the truth is drawn afresh for each replication.</summary>
    /// <exception cref="EBayesException">A true value is outside its domain, or a target has none.</exception>
    public static double[]? OfTargets(Condition condition)
    {
        Request request = condition.Request;
        Model model = request.Model;
        foreach ((int parameter, Truth truth) in request.Unknowns.Zip(condition.Truth))
        {
            if (truth.DrawnFrom is null)
                Constants.Check(model.Distribution, model.Parameters[parameter], truth.Value);
        }

        if (request.Targets.FirstOrDefault(target => target.Bind(request.Model).Constant is not null) is { } outside)
            throw new EBayesException($"{outside.Label} is not inside the support of {model.Word}, so there is nothing to estimate.");
        if (!condition.DrawsTruth && model.FaultAt(condition.Parameters()) is { } fault)
            throw new EBayesException($"{model.Word} is no distribution with these true values. {fault}");
        if (!condition.DrawsTruth && model is StructuredModel structured)
            CheckArms(structured.Structure, condition.Parameters());

        return condition.DrawsTruth ? null : [.. request.Targets.Select(target => target.IsRandom ? double.NaN : Of(condition, target))];
    }

    /// <summary>Coefficients that are harmless in themselves may still take a parameter beyond the range of a double.</summary>
    private static void CheckArms(Structure structure, double[] truth)
    {
        UnitLife unit = new(structure);
        for (int row = 0; row < structure.Table.Rows; row++)
        {
            unit.Place(row, truth);
            foreach ((Parameter parameter, double value) in unit.Distribution.Parameters.Zip(unit.Parameters.ToArray()))
            {
                if (!double.IsFinite(value) || !parameter.Allows(value))
                {
                    throw new EBayesException(FormattableString.Invariant(
                        $"These true values make {parameter.Name} {value} in {structure.Table.Place(row)}. Check the coefficients."));
                }
            }
        }
    }

    private static double Of(Condition condition, Target target)
    {
        double value = target.Bind(condition.Request.Model).Value(condition.Parameters());
        return double.IsFinite(value)
            ? value
            : throw new EBayesException(
                $"The true {target.Label} of {condition.Request.Model.Word} is not finite, so no estimate of it has an error.");
    }
}
