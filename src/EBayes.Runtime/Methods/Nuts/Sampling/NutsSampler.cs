using System.Runtime.CompilerServices;
using EBayes.MaximumLikelihood;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Posteriors.Densities;
using EBayes.Priors;
using EBayes.Requests;
using EBayes.Streams;

namespace EBayes.Nuts.Sampling;

/// <summary>Runs the chains of one posterior side by side. They share a metric and a step, and each has its own random stream.</summary>
internal sealed class NutsSampler(Request request)
{
    /// <summary>The draws of each chain that forget its start, and that tune the step under the final metric.</summary>
    private const int Settling = 25, Tuning = 60;

    /// <summary>The first window that corrects the metric has at least this many draws of each chain, and of all.</summary>
    private const int LeastWindow = 40, LeastPooled = 320;

    private const int MostWindows = 5, MostHalvings = 3;

    private readonly LogPosterior posterior = request.CreatePosterior();
    private readonly PosteriorCentre centre = new(request);
    private readonly Metric metric = new(request.Unknowns.Length);
    private readonly Trajectory[] chains = [.. Enumerable.Range(0, request.Chains).Select(_ => new Trajectory(request.Unknowns.Length))];
    private readonly DualAveraging[] tuners = new DualAveraging[request.Chains];
    private readonly double[] free = new double[request.Unknowns.Length], gradient = new double[request.Unknowns.Length];
    private TrajectoryTally tally;
    private double step, reported;
    private int made;

    public DrawTable Draws { get; } = new(request.Draws, request.Chains, request.Known.Length);

    public TrajectoryTally Tally => tally;

    /// <summary>The mean of <see cref="Trajectory.Acceptance"/> over the kept draws.</summary>
    public double Acceptance { get; private set; }

    /// <inheritdoc cref="PosteriorCentre.HasSeveralModes"/>
    public bool HasSeveralModes => centre.HasSeveralModes;

    /// <summary>Fills <see cref="Draws"/>, unless no point is found at which the posterior has density.</summary>
    public bool TryRun(Likelihood likelihood, MaximumLikelihoodFit fit, StreamKey key, long replication, Watch watch)
    {
        (posterior.Likelihood, made, reported) = (likelihood, 0, 0);
        if (!centre.TryFind(likelihood, fit))
            return false;

        metric.Begin(centre.Free, centre.Covariance);
        for (int c = 0; c < chains.Length; c++)
        {
            chains[c].Seed(key.Substream(c), replication);
            if (!TryDisperse(chains[c]))
                return false;
        }

        WarmUp(watch);

        // A shorter step follows sharper curves. The draws before a divergence then count as warm-up.
        for (int halvings = 0; !TrySample(stopsAtDivergence: halvings < MostHalvings, watch); halvings++)
            step /= 2;
        return true;
    }

    /// <summary>Starts a chain at twice the posterior's spread, or nearer where the density falls much faster than a normal one.</summary>
    private bool TryDisperse(Trajectory chain)
    {
        Array.Clear(chain.Position);
        double floor = Evaluate(chain) - 20 - 4 * free.Length;
        for (double spread = 2; spread > 1e-12; spread *= 0.8)
        {
            chain.DrawNormals(chain.Position);
            foreach (ref double z in chain.Position.AsSpan())
                z *= spread;
            double logDensity = Evaluate(chain);
            if (logDensity > floor && double.IsFinite(logDensity + Dense.Dot(chain.Gradient, chain.Gradient)))
            {
                chain.Settle(logDensity);
                return true;
            }
        }

        return false;
    }

    /// <summary>Corrects the metric in windows of doubling length until it is about right, and tunes the step throughout.</summary>
    private void WarmUp(Watch watch)
    {
        step = Math.Pow(free.Length, -0.25);
        Tune(Settling, observes: false, watch);
        bool wasRight = false;
        for (int window = 0; window < MostWindows && !wasRight; window++)
        {
            Tune(Math.Max(LeastWindow, LeastPooled / chains.Length) << window, observes: true, watch);
            wasRight = metric.Adapt();
            foreach (Trajectory chain in chains)
            {
                metric.Carry(chain.Draw, chain.Position);
                chain.Settle(Evaluate(chain));
            }
        }

        Tune(Tuning, observes: false, watch);
    }

    private void Tune(int draws, bool observes, Watch watch)
    {
        Array.Fill(tuners, new(step));
        for (int i = 0; i < draws; i++)
        {
            Report(watch, 0.2 * made / (made + 100));
            for (int c = 0; c < chains.Length; c++)
                chains[c].Begin(tuners[c].Step);
            Complete();
            for (int c = 0; c < chains.Length; c++)
            {
                tuners[c].Learn(chains[c].Acceptance);
                if (observes)
                    metric.Observe(chains[c].Draw);
            }
        }

        double log = 0;
        foreach (DualAveraging tuner in tuners)
            log += tuner.LogAverage / tuners.Length;
        step = Math.Exp(log);
    }

    private bool TrySample(bool stopsAtDivergence, Watch watch)
    {
        (tally, Acceptance) = (new() { Runs = 1, WarmUp = made, StepSize = step }, 0);
        for (int i = 0; i < Draws.Length(0); i++)
        {
            Report(watch, 0.2 + 0.8 * i / Draws.Length(0));
            foreach (Trajectory chain in chains)
                chain.Begin(step);
            Complete();
            for (int c = 0; c < chains.Length && i < Draws.Length(c); c++)
                Keep(chains[c], Draws[Draws.Start(c) + i]);
            if (stopsAtDivergence && tally.Divergences > 0)
                return false;
        }

        return true;
    }

    /// <summary>Takes every chain to its next draw. Each round asks for one gradient for each chain that is still under way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Complete()
    {
        for (bool running = true; running;)
        {
            running = false;
            foreach (Trajectory chain in chains)
            {
                if (chain.Ending == Ending.None)
                    chain.Advance(Evaluate(chain));
                running |= chain.Ending == Ending.None;
            }
        }

        made++;
    }

    private double Evaluate(Trajectory chain)
    {
        metric.ToFree(chain.Position, free);
        double logDensity = posterior.Gradient(free, gradient);
        metric.PullBack(gradient, chain.Gradient);
        return logDensity;
    }

    private void Keep(Trajectory chain, Span<double> point)
    {
        Acceptance += chain.Acceptance / Draws.Count;
        tally.Divergences += chain.Ending == Ending.Divergence ? 1 : 0;
        tally.DepthHits += chain.Ending == Ending.GreatestDepth ? 1 : 0;
        tally.Exits += chain.Ending == Ending.Exit ? 1 : 0;
        tally.Rounded += chain.Ending == Ending.Exit && !Place(chain.Position, point) ? 1 : 0;
        Place(chain.Draw, point);
    }

    private bool Place(ReadOnlySpan<double> z, Span<double> point)
    {
        metric.ToFree(z, free);
        return posterior.Place(free, point);
    }

    /// <summary>The share that is reported never falls, though sampling may begin again.</summary>
    private void Report(Watch watch, double done)
    {
        if (made % 16 == 0)
            watch.Report(reported = Math.Max(reported, done));
    }
}
