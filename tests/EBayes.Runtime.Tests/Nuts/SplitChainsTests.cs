using EBayes.Mcmc.Summaries;
using EBayes.Nuts;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Nuts;

public class SplitChainsTests
{
    /// <summary>
    /// Autoregressions with logistic noise, of which the first chain may be shifted or stretched. The figures are those of rhat, ess_bulk,
    /// ess_tail and mcse_mean in R's package posterior 1.6.1. Only the folded R-hat sees a stretch.
    /// </summary>
    [Theory]
    [InlineData(4, 500, 0.6, 0, 1, 1.00283652, 528.442734, 1061.61623, 0.0990438083)]
    [InlineData(4, 500, -0.3, 0, 1, 1.00139853, 3986.2344, 2152.25747, 0.0313694208)]
    [InlineData(4, 500, 0.3, 1.5, 1, 1.05864145, 54.4746199, 1212.08941, 0.270167851)]
    [InlineData(4, 500, 0.3, 0, 3, 1.12232583, 1090.89685, 40.9991474, 0.101332098)]
    [InlineData(1, 1000, 0.9, 0, 1, 1.01075567, 58.0459948, 155.604444, 0.546789714)]
    public void The_diagnostics_are_those_of_the_reference_implementation(
        int chains, int length, double memory, double shift, double stretch, double rHat, double bulk, double tail, double error)
    {
        (double[] values, long state, double x) = (new double[chains * length], 1, 0);
        for (int i = 0; i < values.Length; i++)
        {
            state = state * 48271 % int.MaxValue;
            x = (i % length == 0 ? 0 : memory * x) + Math.Log((double)state / (int.MaxValue - state));
            values[i] = i < length ? x * stretch + shift : x;
        }

        ChainDiagnostics found = new SplitChains(new(values.Length, chains, parameters: 1)).Diagnose(0, values, acceptance: 1);
        Near(rHat, found.SplitRHat, 1e-7);
        Near(bulk, found.BulkSize, 1e-6);
        Near(tail, found.TailSize, 1e-6);
        Near(error, found.MonteCarloError, 1e-6);
    }
}
