using AdaptivePlan;
using EBayes;
using EBayes.Definitions;

int[] removals = [2, 2, 2, 2, 2, 2, 2, 2, 2, 2];
foreach (Plan plan in (Plan[])[Plan.Progressive(removals), new ImprovedAdaptivePlan(30, 150, removals)])
    Console.WriteLine($"{plan}\n{WeibullFit.Simulate(plan, shape: 1.5, scale: 100, replications: 20_000)}\n");

[Estimators<Weibull>(Intervals = [Interval.LogWald])]
internal static partial class WeibullFit;
