using EBayes;
using EBayes.Definitions;

// A monitor revises a fleet's failure rate at each report. Estimating allocates nothing, and any thread may do it.
Statistic[] reports = [new(Failures: 0, Total: 4.1), new(1, 9.8), new(4, 23.5), new(11, 60.2)];
foreach (Statistic soFar in reports)
{
    var rate = FailureRate.Estimate(soFar);
    Console.WriteLine($"{soFar.Failures} failures in {soFar.Total} unit-years");
    Console.WriteLine($"  ML       {rate.Mle}");
    Console.WriteLine($"  E-Bayes  {rate.Cautious.UniformDecreasing}");
}

// A warranty is set at the lower confidence limit of the B10 life, from twelve failures among twenty grinders.
double[] hours = [12.5, 24.4, 58.2, 68.0, 69.1, 95.5, 96.6, 97.0, 114.2, 123.1, 125.6, 152.7];
Estimate b10 = Warranty.Estimate(Sample.TypeII(hours, units: 20)).B10.Mle;
Console.WriteLine(b10.Interval is var (lower, _) ? $"B10 life {b10.Value:F1} hours; warrant {lower:F1}" : $"No warranty: {b10}");

/// <summary>A negative LINEX constant makes too low an estimate cost more than too high a one.</summary>
[Estimators<Exponential>("rate")]
[WithMethod(Method.Mle, Method.EBayes)]
[WithLoss<Linex>(-2, Name = "Cautious")]
[WithHyperprior<Uniform, Decreasing>(Rate = [5])]
internal static partial class FailureRate;

[Estimators<Weibull>(Intervals = [Interval.Profile])]
[WithTarget(Characteristic.Quantile, 0.1, Name = "B10")]
internal static partial class Warranty;
