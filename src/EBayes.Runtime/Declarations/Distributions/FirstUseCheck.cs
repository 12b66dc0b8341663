using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Distributions;

/// <summary>Runs on compiled kernels the checks that the generator could not, for want of special functions.</summary>
internal static class FirstUseCheck
{
    /// <summary>What is wrong with the declaration, or null.</summary>
    public static string? Fault(DistributionModel model)
    {
        DistributionCheck check = CheckOf(model);
        if (check.Fault(trial => FaultAt(model, model.Unchecked, trial)) is { } fault)
            return $"{model.Word} is no distribution. {fault}";

        return Enumerable.Range(0, model.Forms.Count)
            .Select(index => check.Fault(trial => FormFault(model, index, check, trial)))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Why the formula is no distribution with these parameters, or null.</summary>
    public static string? FaultAt(DistributionModel model, UncheckedFormula formula, double[] parameters)
    {
        DistributionKernel<Scalar> kernel = model.Kernel<Scalar>();
        bool isSurvival = formula == UncheckedFormula.Survival;
        return formula is UncheckedFormula.Pdf or UncheckedFormula.Pmf
            ? CheckOf(model).DensityFault(x => Math.Exp(kernel.LogDensity(x, Lane.Vectors<Scalar>(parameters)).Value), parameters)
            : CheckOf(model).TailFault(x => Probability(kernel, isSurvival, x, parameters), isSurvival, parameters);
    }

    private static DistributionCheck CheckOf(DistributionModel model) => new(
        [.. model.Parameters.Prepend(new("x", model.Support.Domain)).Select(each => (each.Name, each.Range.Lower, each.Range.Upper))],
        model.Support.Above,
        model.Support.Below,
        model.Support.IsCount);

    /// <summary>A tail among the units that fail. A value below 0 has no logarithm, so it is read from the other tail.</summary>
    private static double Probability(DistributionKernel<Scalar> kernel, bool isSurvival, double x, double[] trial)
    {
        double survival = Math.Exp(kernel.LogSurvival(x, Lane.Vectors<Scalar>(trial)).Value);
        double cdf = Math.Exp(kernel.LogCdf(x, Lane.Vectors<Scalar>(trial)).Value);
        (double own, double other) = isSurvival ? (survival, cdf) : (cdf, survival);
        double never = Math.Exp(kernel.LogNeverFailing(Lane.Vectors<Scalar>(trial)).Value);
        return ((double.IsNaN(own) ? 1 - other : own) - (isSurvival ? never : 0)) / (1 - never);
    }

    private static string? FormFault(DistributionModel model, int index, DistributionCheck check, double[] trial)
    {
        DistributionKernel<Scalar> kernel = model.Kernel<Scalar>();
        ExponentialForm form = model.Forms[index];
        double multiplier = Math.Exp(kernel.Form(index).LogMultiplier(Lane.Vectors<Scalar>(trial)).Value);
        foreach (double x in check.Points(trial))
        {
            double actual = Probability(kernel, form.Tail == Tail.Survival, x, trial);
            double claimed = Math.Exp(-multiplier * kernel.Form(index).Term(x, Lane.Vectors<Scalar>(trial)).Value);
            if (!(Math.Abs(claimed - actual) <= 1e-8))
            {
                return $"The statistic that {model.Word} declares for {model.Parameters[form.Parameter].Name} is wrong: "
                    + $"it makes {form.Tail} {DistributionCheck.Show(claimed)}{check.Where(x, trial)}, "
                    + $"where that is {DistributionCheck.Show(actual)}. Correct it or remove it.";
            }
        }

        return null;
    }
}
