using EBayes.Data;
using EBayes.Nonparametric;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>Life data that can be kept. It never changes, so any number of fits and threads may share it.</summary>
public sealed class LifeSample
{
    internal LifeSample(LifeData data, SampleOrigin origin) => (Data, Origin) = (data, origin);

    /// <summary>What messages and reports call it: the name of its file, if it has one.</summary>
    public string Name => Origin.Name;

    /// <summary>The number of units, failed or not.</summary>
    public long Units => (long)Data.Units;

    /// <summary>The number of units that failed at a known time.</summary>
    public long Failures => (long)Data.Failures.Units;

    /// <summary>The failures, the units still running, those found already failed, and then the intervals.</summary>
    public IReadOnlyList<Observation> Observations => All.AsReadOnly();

    /// <summary>How its file was read, a sentence at a time.</summary>
    public IReadOnlyList<string> Reading => [.. Origin.Echo];

    /// <summary>Whatever in its file may have been meant otherwise.</summary>
    public IReadOnlyList<string> Warnings => [.. Origin.Warnings];

    /// <summary>The observations as they are fitted.</summary>
    internal LifeData Data { get; }

    internal SampleOrigin Origin { get; }

    internal bool IsLogarithmic => Origin.IsLogarithmic;

    /// <summary>The number of units, and of each kind among them.</summary>
    internal string Census
    {
        get
        {
            static string Part(double units, string kind) => units == 0 ? "" : $", {Figure.Count(units)} {kind}";

            return Failures == Units
                ? $"{Figure.Count(Units, "unit")}, all failed; none is censored."
                : $"{Figure.Count(Units, "unit")}: {Figure.Count(Failures)} failed at a known time"
                    + $"{Part(Data.RightCensored.Units, "still running")}{Part(Data.LeftCensored.Units, "left-censored")}"
                    + $"{Part(Data.IntervalUnits, "failed within an interval")}.";
        }
    }

    private Observation[] All => field ??= [.. Data.Observations()];

    /// <inheritdoc cref="Of"/>
    public static implicit operator LifeSample(Sample sample) => Of(sample);

    /// <summary>A copy of the data that a <see cref="Sample"/> views.</summary>
    /// <exception cref="EBayesException">The sample has no units.</exception>
    public static LifeSample Of(Sample sample)
    {
        var data = new LifeData();
        sample.CopyTo(data);
        data.Plan = sample.ToPlan();
        return new(data, new SampleOrigin());
    }

    /// <summary>The same observations, for an estimator set.</summary>
    public Sample AsSample() => Sample.Of(All);

    /// <summary>Kaplan and Meier's estimate, or Turnbull's if some units are left- or interval-censored.</summary>
    public SurvivalCurve EstimateSurvival() => SurvivalCurve.Of(new SortedSample(Data));

    /// <summary>The number of units, and of each kind among them.</summary>
    public override string ToString() => Census;

    /// <summary>The same sample, with observations that stand for its own.</summary>
    internal LifeSample With(LifeData equivalent) => new(equivalent, Origin);
}
