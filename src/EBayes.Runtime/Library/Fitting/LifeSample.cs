using EBayes.Compiled;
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

    /// <summary>The rows of a sample that <see cref="OfRows"/> made; otherwise null.</summary>
    internal SampleRows? Rows { get; init; }

    private SampleRows OwnRows => Rows ?? throw new EBayesException(
        $"This sample does not keep the order of its rows. Make it with {nameof(OfRows)}, or name a file's columns in its ReadingOptions.");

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
        return new(Entrants.Tabulate(data), new SampleOrigin());
    }

    /// <summary>A sample that keeps the order of its observations, so that the With methods can give each a value.</summary>
    /// <exception cref="EBayesException">An observation holds no time, or there are no units.</exception>
    public static LifeSample OfRows(IEnumerable<Observation> observations)
    {
        ArgumentNullException.ThrowIfNull(observations);
        Observation[] rows = [.. observations];
        return new(Of(Sample.Of(rows)).Data, new SampleOrigin()) { Rows = new(rows) };
    }

    /// <summary>Adds a covariate with a number for each row. A row with NaN is left out, with a warning.</summary>
    /// <exception cref="EBayesException">The values do not match the rows.</exception>
    public LifeSample WithColumn(string name, IEnumerable<double> numbers) =>
        OwnRows.With(new(name, OwnRows.Each(numbers, nameof(numbers)), null)).ToSample();

    /// <summary>Adds a factor with a level for each row. A row with none is left out, with a warning.</summary>
    /// <exception cref="EBayesException">The values do not match the rows, or have over 1,000 levels.</exception>
    public LifeSample WithFactor(string name, IEnumerable<string?> levels) =>
        OwnRows.With(new(name, null, OwnRows.Each(levels, nameof(levels)))).ToSample();

    /// <summary>Adds the cause of each row's failure. Null is an unknown cause, and a unit still running has none.</summary>
    /// <exception cref="EBayesException">The values do not match the rows, or have over 1,000 levels.</exception>
    public LifeSample WithCauses(string name, IEnumerable<string?> causes) =>
        OwnRows.With(new(name, null, OwnRows.Each(causes, nameof(causes)), IsCause: true)).ToSample();

    /// <summary>Gives each row the age at which it came under observation; −∞ if it was watched from the start.</summary>
    /// <exception cref="EBayesException">The values do not match the rows, or an entry is after its exit.</exception>
    public LifeSample WithEntries(IEnumerable<double> entries) =>
        (OwnRows with { Entries = OwnRows.Each(entries, nameof(entries)) }).ToSample();

    /// <summary>Gives each row the time up to which its failure could have been seen; ∞ if any could.</summary>
    /// <exception cref="EBayesException">The values do not match the rows, or a unit had not failed by its cutoff.</exception>
    public LifeSample WithCutoffs(IEnumerable<double> cutoffs) =>
        (OwnRows with { Cutoffs = OwnRows.Each(cutoffs, nameof(cutoffs)) }).ToSample();

    /// <summary>Gives each row the factor of its term in the log-likelihood. A row with 0 is left out.</summary>
    /// <exception cref="EBayesException">The values do not match the rows, or one is negative.</exception>
    public LifeSample WithWeights(IEnumerable<double> weights) =>
        (OwnRows with { Weights = OwnRows.Each(weights, nameof(weights)) }).ToSample();

    /// <summary>The same observations, for an estimator set.</summary>
    /// <exception cref="EBayesException">It has entries, cutoffs or weights, which a <see cref="Sample"/> cannot hold.</exception>
    public Sample AsSample() => Data.Table is { AltersLikelihood: true }
        ? throw new EBayesException($"{Name} has entries, cutoffs or weights, which a Sample would lose. Fit it with Distribution.Fit.")
        : Sample.Of(All);

    /// <summary>Kaplan and Meier's estimate, or Turnbull's if some units are left- or interval-censored, or have cutoffs.</summary>
    public SurvivalCurve EstimateSurvival() => SurvivalCurve.Of(new SortedSample(Data));

    /// <summary>The number of units, and of each kind among them.</summary>
    public override string ToString() => Census;

    /// <summary>The <see cref="Census"/>, in words that suit what a distribution is of.</summary>
    internal string CensusFor(DistributionModel distribution) => !distribution.Support.IsCount ? Census
        : Failures == Units ? $"{Figure.Count(Units, "count")}; none is censored."
        : $"{Figure.Count(Units, "count")}, of which {Figure.Count(Units - Failures)} censored.";

    /// <summary>The same sample, with observations that stand for its own.</summary>
    internal LifeSample With(LifeData equivalent) => new(equivalent, Origin);

    /// <summary>The units in some rows of the table, which it shares; null if there are none.</summary>
    internal LifeSample? Where(Func<int, bool> keepsRow) => Map(row => keepsRow(row.Pattern) ? row.Observation : null);

    /// <summary>One cause acting alone: a unit that failed of another, or of an unknown one, was running when last seen working.</summary>
    /// <returns>Null if no unit is left, or if there are cutoffs, under which no unit can be running.</returns>
    internal LifeSample? ForCause(Variable causes, int level) => Data.Table?.Cutoffs is not null ? null : Map(row =>
        causes.Codes![row.Pattern] == level ? row.Observation
        : double.IsFinite(row.Observation.Lower) ? row.Observation with { Upper = double.PositiveInfinity }
        : null);

    private LifeSample? Map(Func<SampleRow, Observation?> change)
    {
        var data = new LifeData { Table = Data.Table };
        foreach (SampleRow row in SampleRow.All(Data))
        {
            if (change(row) is { } observation)
                data.Add(observation, row.Pattern);
        }

        return data.Units > 0 ? With(data) : null;
    }
}
