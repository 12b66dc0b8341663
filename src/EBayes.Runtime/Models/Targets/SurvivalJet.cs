using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;

namespace EBayes.Targets;

/// <summary>ln S at one time, with first and second derivatives that keep their relative accuracy where S is nearly 1.</summary>
internal static class SurvivalJet
{
    /// <summary>Writes the jet at a time where −ln S is about the given value.</summary>
    public static void Write(
        DistributionKernel<Scalar> kernel, double time, double cumulativeHazard, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        // The likelihood's formula for ln S has only a small absolute error, so near 0 it is taken from ln F.
        Tail tail = cumulativeHazard < 1e-3 ? Tail.Cdf : Tail.Survival;
        jet.Clear();
        kernel.AddLogTail(tail, 2, [time], [1], Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(jet));
        if (tail == Tail.Survival)
            return;

        double log = LogSpace.Complement(jet[0]), odds = Math.Exp(jet[0] - log);
        if (odds == 0)
            jet.Clear();
        else
            Jet.Compose(new(parameters.Length), jet, log, -odds, -odds * (1 + odds));
    }
}
