namespace EBayes.Files.Reading;

/// <summary>The furthest observations and the first fraction, with their lines. A support that allows these allows all.</summary>
internal sealed class Extremes
{
    private Located lowestUpper = new(new(0, double.PositiveInfinity), 0);
    private Located lowestLower = new(new(double.PositiveInfinity, 0), 0);
    private Located highestLower = new(new(double.NegativeInfinity, 0), 0);
    private Located firstFraction;

    public Located FirstFailure { get; private set; } = new(Observation.FailedAt(double.PositiveInfinity), 0);

    public Located LastFailure { get; private set; } = new(Observation.FailedAt(double.NegativeInfinity), 0);

    public IEnumerable<Located> All
    {
        get
        {
            foreach (Located each in (Located[])[FirstFailure, LastFailure, lowestUpper, lowestLower, highestLower, firstFraction])
            {
                if (each.Line > 0)
                    yield return each;
            }
        }
    }

    public void Include(Observation observation, int line)
    {
        (double lower, double upper, _) = observation;
        if (firstFraction.Line == 0 && !observation.IsWhole)
            firstFraction = new(observation, line);
        if (lower == upper)
        {
            if (lower < FirstFailure.Observation.Lower)
                FirstFailure = new(observation, line);
            if (lower > LastFailure.Observation.Lower)
                LastFailure = new(observation, line);
            return;
        }

        if (upper < lowestUpper.Observation.Upper)
            lowestUpper = new(observation, line);
        if (lower < lowestLower.Observation.Lower && double.IsFinite(lower))
            lowestLower = new(observation, line);
        if (lower > highestLower.Observation.Lower)
            highestLower = new(observation, line);
    }

    internal readonly record struct Located(Observation Observation, int Line);
}
