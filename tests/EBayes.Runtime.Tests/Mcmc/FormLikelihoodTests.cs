using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.Mcmc.Sampling;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Requests;
using static EBayes.Runtime.Tests.Inference.Ask;
using static EBayes.Runtime.Tests.Mcmc.Chains;

namespace EBayes.Runtime.Tests.Mcmc;

public class FormLikelihoodTests
{
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.3)]
    [InlineData(50)]
    public void The_series_gives_the_likelihood_inside_its_range_and_a_pass_does_outside(double scale)
    {
        Check(GumbelType1.Compiled, Plan.TypeII(30, 21), scale);
        Check(Weibull.Compiled, Plan.TypeI(500, 1.5), scale);
        Check(BurrXii.Compiled, Plan.Progressive(2, 0, 0, 3, 0, 0, 0, 4), scale);
        Check(InverseLomax.Compiled, Plan.LeftTypeII(40, 25), scale);
        Check(Gompertz.Compiled, Plan.Complete(20), scale);
    }

    private static void Check(DistributionModel model, Plan plan, double scale)
    {
        Request request = For(model);
        int other = 1 - model.Forms[0].Parameter;
        Lanes[] point = [1.2, 1.2];
        SampleBatch<Lanes> batch = Batch(model, plan, point);
        FormLikelihood<Lanes> form = FormLikelihood<Lanes>.ForEachForm(request.Model)[0]!.Load(batch);
        Likelihood direct = request.LikelihoodOf(batch.Lane(1));
        form.Begin(point, [scale, scale]);
        for (double offset = -2; offset < 1; offset += 0.037)
        {
            point[other] = 1.2 * Math.Exp(offset);
            double expected = direct.Value([Lane.Of(point[0], 1), Lane.Of(point[1], 1)]);
            Assert.Equal(expected, Lane.Of(form.Propose(other, point), 1), 1e-9 + 1e-11 * Math.Abs(expected));
        }
    }
}
