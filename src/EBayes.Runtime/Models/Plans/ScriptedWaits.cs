namespace EBayes.Sampling;

/// <summary>Stands in for the random waits of one life test, and reckons how unlikely such a test is.</summary>
/// <remarks>
/// A wait is the time on test between two failures, on the hazard scale, and would be a standard exponential. So the tests that resemble
/// this one have the chance exp(−total time on test) times, for each failure, the width within which its wait may vary.
/// </remarks>
/// <param name="choose">Gives the next wait and its width.</param>
internal sealed class ScriptedWaits(Func<ScriptedWaits, (double Wait, double Width)> choose)
{
    /// <summary>A plan that inspects until something fails might never end on a script.</summary>
    private const int MostStepsWithoutFailure = 100_000;

    private double hazard;
    private double waited;
    private int idleSteps;

    /// <summary>The failures so far. Those that a plan skips do not count.</summary>
    public int Failures { get; private set; }

    /// <summary>The random numbers that the plan has asked for.</summary>
    public int Uniforms { get; private set; }

    /// <summary>What each of those is to be, unless they are to be ordinary.</summary>
    public double? Choice { get; set; }

    /// <summary>The units running; for a wait through several failures, the rate at which that passes.</summary>
    public double Running { get; private set; }

    /// <summary>The hazard reached. It is 0 again where a new set of units begins.</summary>
    public double Hazard => hazard;

    /// <summary>The greatest time limit that the plan named, on the hazard scale.</summary>
    public double LatestLimit { get; private set; }

    /// <summary>The last time limit that the plan named, on the hazard scale; ∞ if it named none.</summary>
    public double Limit { get; private set; } = double.PositiveInfinity;

    /// <summary>About −ln of the chance of a test as extreme as this one, by Chernoff's bound: 0 where every wait is 1.</summary>
    public double Rarity { get; private set; }

    /// <summary>The leading term of <see cref="Rarity"/>, without the logarithms of long waits, which fade only slowly.</summary>
    public double Exponent { get; private set; }

    /// <summary>The wait that puts the next failure at this hazard.</summary>
    public double WaitUntil(double failureHazard) => waited + Running * (failureHazard - hazard);

    /// <summary>Evenly spread numbers, the same in every test, so that a plan's own random choices are ordinary ones.</summary>
    public double NextUniform() => (0.5 + Uniforms++ * 0.6180339887498949) % 1 is var even && Choice is { } choice ? choice : even;

    /// <summary>The hazard of the next failure, which happens if that is below the limit.</summary>
    /// <remarks>A wait that spans several failures is the mean of theirs, so it is the rarer for being far from 1.</remarks>
    /// <exception cref="EBayesException">The plan does not end.</exception>
    public double Next(double hazardReached, double running, double limit, int spanned = 1)
    {
        if (++idleSteps > MostStepsWithoutFailure)
            throw new EBayesException("The plan does not end.");
        (hazard, Running, Limit) = (hazardReached, running, double.IsFinite(limit) ? limit : Limit);
        LatestLimit = double.IsFinite(limit) ? Math.Max(LatestLimit, limit) : LatestLimit;
        (double wait, double width) = choose(this);
        double next = hazard + Math.Max(0, wait - waited) / running;
        double timeOnTest = spanned * running * Math.Max(0, Math.Min(next, limit) - hazard);
        (Rarity, Exponent, waited) = (Rarity + timeOnTest, Exponent + timeOnTest, waited + timeOnTest);
        if (next < limit)
        {
            (Rarity, Exponent) = (Rarity - Math.Log(width) - 1, Exponent - Math.Log(Math.Min(width, 1)) - 1);
            if (spanned > 1)
            {
                Rarity -= (spanned - 1) * (Math.Log(wait) + 1);
                Exponent -= (spanned - 1) * (Math.Log(Math.Min(wait, 1)) + 1);
            }

            (Failures, waited, idleSteps) = (Failures + 1, 0, 0);
        }

        return next;
    }
}
