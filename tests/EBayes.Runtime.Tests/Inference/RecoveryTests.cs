using System.Reflection;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Definitions;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;
using static EBayes.Runtime.Tests.Inference.Ask;

namespace EBayes.Runtime.Tests.Inference;

/// <summary>Properties of maximum likelihood over every built-in distribution.</summary>
public class RecoveryTests
{
    private static readonly RegistryAttribute Registry = typeof(Weibull).Assembly.GetCustomAttribute<RegistryAttribute>()!;

    public static TheoryData<string> Words =>
        [.. Registry.Entries.Where(entry => entry.Kind == DeclarationKind.Distribution).Select(entry => entry.Word)];

    [Theory]
    [MemberData(nameof(Words))]
    public void The_fit_is_at_least_as_likely_as_the_truth_and_not_significantly_more(string word)
    {
        var model = (DistributionModel)Registry.Load(Registry.Entries.ToList().IndexOf((DeclarationKind.Distribution, word)));
        var random = new Random(7);
        Plan[] censored = model.Support.IsCount ? [] : [Plan.TypeII(500, 400), Plan.LeftTypeII(500, 400)];
        foreach (Plan plan in censored.Prepend(Plan.Complete(400)))
        {
            double[] truth =
                [.. model.Parameters.Select(each => each.IsWhole ? 12 : Bounds.Of(each.Domain).FromFree(random.NextDouble() - 0.3))];
            double[] known =
                [.. truth.Select((value, i) => model.Support.IsBoundedBy(i) || model.Covariates.Contains(i) ? value : Unknown)];
            Request request = For(model, known);
            LifeData data = Lives.Drawn(model, truth, plan, random.Next());
            Outcome[] fit = request.Run(data);
            Assert.All(fit, outcome => Assert.Null(outcome.Undefined));

            double[] estimate = [.. known];
            foreach ((Target target, Outcome outcome) in request.Targets.Zip(fit))
                estimate[target.Parameter] = outcome.Value;
            Likelihood likelihood = request.LikelihoodOf(data);

            // Twice the gain is chi-squared with at most three degrees of freedom, which passes 21 once in ten thousand.
            Assert.InRange(2 * (likelihood.Value(estimate) - likelihood.Value(truth)), 0, 21);
        }
    }
}
