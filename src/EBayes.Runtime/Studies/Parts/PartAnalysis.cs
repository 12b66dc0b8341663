using EBayes.Compiled;
using EBayes.Data;
using EBayes.Inference;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Parts;

/// <summary>Runs a part's estimators on one sample at a time, exactly as a single fit would. It serves one thread.</summary>
internal sealed class PartAnalysis(Part part, Plan plan, StreamKey key, ClosedForms? generated)
{
    private const string OutsideSupport = "a simulated time is too extreme for a double to hold";

    private readonly Analysis analysis = new(part.Request);
    private readonly Outcome[] outcomes = new Outcome[part.Estimators.Length];
    private readonly LifeData scratch = new();
    private readonly RepeatedSamples? repeated = plan.Sight.HasFlag(Sight.Intervals) ? RepeatedSamples.For(part.Request) : null;
    private readonly Bounds support = part.Request.Model.Life.Support;

    public Part Part => part;

    /// <summary>Whether the last sample's likelihood was wrong by design, which concerns the study and not one replication.</summary>
    public bool IsMisread => analysis.Likelihood.Data.IsMisread;

    /// <summary>The outcomes, valid until the next run. One without a warning of its own has that of the whole fit.</summary>
    public Outcome[] Run(LifeData sample, long replication)
    {
        sample.Plan = plan;
        if (!IsRepresentable(sample))
        {
            outcomes.AsSpan().Fill(Outcome.None(OutsideSupport));
            return outcomes;
        }

        if (generated is not null)
        {
            analysis.Likelihood.Load(sample);
            if (generated(analysis.Likelihood, outcomes))
                return outcomes;
        }

        if (repeated?.TryRecall(sample, outcomes) == true)
            return outcomes;
        analysis.Run(sample, key, replication, outcomes);
        for (int i = 0; i < analysis.Warnings.Count; i++)
        {
            for (int row = 0; row < outcomes.Length && analysis.Warnings[i] != Analysis.AsPublishedWarning; row++)
                outcomes[row].Warning ??= analysis.Warnings[i];
        }

        repeated?.Keep(outcomes);
        return outcomes;
    }

    public Outcome[] Run(long failures, double logTotal)
    {
        scratch.Clear();
        scratch.Statistic = new Statistic(failures, Math.Exp(logTotal));
        return Run(scratch, 0);
    }

    public void Write(LifeData sample, long replication, Columns columns, int row)
    {
        Run(sample, replication);
        for (int i = 0; i < outcomes.Length; i++)
            columns.Set(part.Estimators[i], row, outcomes[i]);
        NoteWarnings(columns, row);
    }

    /// <summary>Notes the last run's warnings in a row.</summary>
    public void NoteWarnings(Columns columns, int row)
    {
        for (int i = 0; i < outcomes.Length; i++)
        {
            if (outcomes[i].Warning is not null)
                columns.Warned.Add((part.Estimators[i], row));
        }
    }

    /// <summary>The study's estimators that gave a warning in the last run.</summary>
    public int[] Warned() => [.. part.Estimators.Where((_, i) => outcomes[i].Warning is not null)];

    public void ReadCells(long failures, double logTotal, Span<double> cells)
    {
        Run(failures, logTotal);
        for (int i = 0; i < part.Cells.Length; i++)
            cells[i] = Columns.Read(outcomes[i / part.Fields], (Field)(i % part.Fields));
    }

    /// <summary>The relative error that an approximation to this cell may add: well below that of the value last computed.</summary>
    public double Accuracy(int cell) => (Field)(cell % part.Fields) >= Field.PosteriorRisk ? 1e-9
        : cell % part.Fields == 0 && outcomes[cell / part.Fields].Computation == Computation.ClosedForm ? 1e-12 : 1e-10;

    private bool IsRepresentable(LifeData sample)
    {
        foreach (double time in sample.Failures.Times)
        {
            if (!support.Contains(time))
                return false;
        }

        return sample.Statistic is null or { Total: > 0 and < double.PositiveInfinity };
    }
}
