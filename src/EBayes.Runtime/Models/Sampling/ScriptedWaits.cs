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

    /// <summary>The failures so far.</summary>
    public int Failures { get; private set; }

    public int Running { get; private set; }

    /// <summary>The last time limit that the plan named, on the hazard scale; ∞ if it named none.</summary>
    public double Limit { get; private set; } = double.PositiveInfinity;

    /// <summary>About −ln of the chance of a test as extreme as this one, by Chernoff's bound: 0 where every wait is 1.</summary>
    public double Rarity { get; private set; }

    /// <summary>The leading term of <see cref="Rarity"/>, without the logarithms of long waits, which fade only slowly.</summary>
    public double Exponent { get; private set; }

    /// <summary>The wait that puts the next failure at this hazard.</summary>
    public double WaitUntil(double failureHazard) => waited + Running * (failureHazard - hazard);

    /// <summary>The hazard of the next failure, which happens if that is below the limit.</summary>
    /// <exception cref="EBayesException">The plan does not end.</exception>
    public double Next(double hazardReached, int running, double limit)
    {
        if (++idleSteps > MostStepsWithoutFailure)
            throw new EBayesException("The plan does not end.");
        (hazard, Running, Limit) = (hazardReached, running, double.IsFinite(limit) ? limit : Limit);
        (double wait, double width) = choose(this);
        double next = hazard + Math.Max(0, wait - waited) / running;
        double timeOnTest = running * Math.Max(0, Math.Min(next, limit) - hazard);
        (Rarity, Exponent, waited) = (Rarity + timeOnTest, Exponent + timeOnTest, waited + timeOnTest);
        if (next < limit)
        {
            (Rarity, Exponent) = (Rarity - Math.Log(width) - 1, Exponent - Math.Log(Math.Min(width, 1)) - 1);
            (Failures, waited, idleSteps) = (Failures + 1, 0, 0);
        }

        return next;
    }
}
