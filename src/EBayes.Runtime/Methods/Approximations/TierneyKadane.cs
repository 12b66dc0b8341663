using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Approximations;

/// <summary>E[u] as the ratio of the Laplace approximations to ∫ u · L · π and ∫ L · π, in the declared parameters.</summary>
internal sealed class TierneyKadane : Approximation
{
    private const string NoMode = "Tierney and Kadane's approximation needs a posterior mode inside the parameters' ranges, "
        + "and this posterior has none. Use bayes or mcmc";

    /// <summary>The posterior standard deviation of ln u below which the two integrals differ too little to be divided.</summary>
    private const double LeastTilt = 1e-3;

    private readonly PosteriorObjective posterior;
    private readonly TiltedPosterior tilted;
    private readonly ModeFinder mode;
    private readonly ModeFinder tiltedMode;
    private readonly double[] jet;
    private double logNormaliser;

    public TierneyKadane(Request request)
    {
        posterior = new(request, unconstrained: false);
        tilted = new(posterior);
        mode = new(request.Unknowns, posterior.Bounds);
        tiltedMode = new(request.Unknowns, posterior.Bounds);
        jet = new double[request.Model.Layout.Length(2)];
    }

    public override string Name => "Tierney and Kadane's approximation";

    public override string? Refusal(Moment moment, Bounds range, string target)
    {
        bool changesSign = (moment.Power != 0 && range.Lower < 0) || (moment.Logs != 0 && range.Lower < 1 && range.Upper > 1);
        string factor = range.Lower < 0 ? target : $"ln({target})";
        return changesSign ? $"{Name} needs a positive integrand, but {factor} can have either sign. Use bayes, lindley or mcmc" : null;
    }

    public override string? Prepare(Likelihood likelihood, MaximumLikelihoodFit fit)
    {
        logNormaliser = LogIntegral(posterior, mode, posterior.FindMode(likelihood, fit, mode));
        HasSeveralModes = posterior.HasSeveralModes;
        return double.IsNaN(logNormaliser) ? NoMode : null;
    }

    public override void Aim(TargetFunction target) => tilted.Target = target;

    public override double Expect(Moment moment, out double log)
    {
        tilted.Moment = moment;
        Array.Clear(jet);
        tilted.AddTilt(mode.Point, 1, jet);
        double spread = mode.StandardError(jet);
        if (spread >= LeastTilt)
        {
            log = LogRatio(1);
        }
        else if (spread > 0)
        {
            // ln E[u^t] is smooth in t and 0 at t = 0, so it is read at ±t, where it stands above rounding, and interpolated.
            double strength = LeastTilt / spread;
            (double up, double down) = (LogRatio(strength), LogRatio(-strength));
            log = ((up - down) + (up + down) / strength) / (2 * strength);
        }
        else
        {
            log = jet[0] + spread;
        }

        bool negative = moment.Logs % 2 == 1 && tilted.Target!.LogValue(mode.Point) < 0;
        return negative ? -Math.Exp(log) : Math.Exp(log);
    }

    /// <summary>Laplace's approximation, less the constant that cancels. The curvature is taken afresh at the very mode.</summary>
    private static double LogIntegral(Objective objective, ModeFinder finder, ModeStatus status) =>
        status == ModeStatus.Found && finder.Accept(objective, finder.Point) == ModeStatus.Found
            ? finder.Value + finder.LogDeterminant / 2
            : double.NaN;

    private double LogRatio(double strength)
    {
        tilted.Strength = strength;
        return LogIntegral(tilted, tiltedMode, tiltedMode.Maximise(tilted, mode.Point)) - logNormaliser;
    }
}
