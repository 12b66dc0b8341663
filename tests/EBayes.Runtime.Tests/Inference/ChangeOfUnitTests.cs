using EBayes.Definitions;
using EBayes.Requests;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Posteriors.Bench;

namespace EBayes.Runtime.Tests.Inference;

public class ChangeOfUnitTests
{
    public static TheoryData<Method> Methods => [.. Enum.GetValues<Method>()];

    /// <summary>The prior and the hyperprior are stated in the new unit too. A chain takes the same steps from the same seed.</summary>
    [Theory]
    [MemberData(nameof(Methods))]
    public void A_change_of_unit_only_rescales_the_estimates_and_intervals_of_every_method(Method method)
    {
        Outcome[] Fit(double unit)
        {
            Request request = BayesFor(
                Exponential.Compiled, [Unknown], [GammaPrior.With(2, 9 * unit)], Quantile(0.1), Reliability(4 * unit), Hazard(4 * unit));
            request = Averaged(request, Flat(3), Falling(20 * unit)) with
            {
                Methods = [method],
                ConfidenceInterval = Interval.Profile,
                CredibleInterval = Interval.EqualTail,
            };
            return request.Run(Lives.Mapped(Lives.Mixed, time => unit * time));
        }

        Outcome[] before = Fit(1);
        foreach (double unit in (double[])[1e-9, 1.0 / 24, 3.6e12])
        {
            double[] factors = [1 / unit, unit, 1, 1 / unit];
            Assert.All(Fit(unit), (after, i) =>
            {
                Near(factors[i] * before[i].Value, after.Value, 1e-6);
                if (method is Method.Lindley or Method.TierneyKadane)
                    return;
                Near(factors[i] * before[i].Lower, after.Lower, 1e-6);
                Near(factors[i] * before[i].Upper, after.Upper, 1e-6);
            });
        }
    }
}
