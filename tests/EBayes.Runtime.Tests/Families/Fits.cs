using EBayes.Compiled;
using EBayes.Data;
using EBayes.MaximumLikelihood;
using EBayes.Requests;
using EBayes.Runtime.Tests.Inference;

namespace EBayes.Runtime.Tests.Families;

internal static class Fits
{
    public static LifeData Failures(params IEnumerable<double> times) => Lives.Of(times.Select(time => Observation.FailedAt(time)));

    public static MaximumLikelihoodFit Of(DistributionModel model, LifeData data, params double[] known)
    {
        Request request = Ask.For(model, known) with { Workload = Models.Workload.Single };
        var fit = new MaximumLikelihoodFit(request);
        fit.Run(request.LikelihoodOf(data));
        return fit;
    }

    public static void Finds(this MaximumLikelihoodFit fit, params double[] expected)
    {
        Assert.True(fit.Exists, fit.Undefined);
        for (int i = 0; i < expected.Length; i++)
            Ask.Near(expected[i], fit.Parameters[i], 1e-7, $"parameter {i}");
    }
}
