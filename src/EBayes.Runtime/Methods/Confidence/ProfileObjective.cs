using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Confidence;

/// <summary>ln L − ½ ((h − goal) / slack)², where h is a target on its unconstrained scale.</summary>
/// <remarks>The penalty is constant among points with the same h, so a maximum lies exactly on the profile, whatever the slack.</remarks>
internal sealed class ProfileObjective(Likelihood likelihood, TargetFunction target) : Objective
{
    private readonly double[] penalty = new double[likelihood.Layout.Length(2)];

    public double Goal { get; set; }

    public double Slack { get; set; }

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        likelihood.Derivatives(2, parameters, jet);
        target.FreeDerivatives(parameters, penalty);
        penalty[0] -= Goal;
        foreach (ref double entry in penalty.AsSpan())
            entry /= Slack;
        Jet.Compose(new DerivativeLayout(parameters.Length), penalty, penalty[0] * penalty[0] / 2, penalty[0], 1);
        Jet.Add(jet, -1, penalty);
    }

    public double FreeTarget(ReadOnlySpan<double> parameters)
    {
        target.FreeDerivatives(parameters, penalty);
        return penalty[0];
    }
}
