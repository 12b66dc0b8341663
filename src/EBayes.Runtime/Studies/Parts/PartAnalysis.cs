using EBayes.Compiled;
using EBayes.Data;
using EBayes.Inference;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Parts;

/// <summary>Runs a part's estimators on one sample at a time, exactly as a single fit would. It serves one thread.</summary>
internal sealed class PartAnalysis(Part part, Plan plan, StreamKey key)
{
    private const string OutsideSupport = "a simulated time is too extreme for a double to hold";

    private readonly Analysis analysis = new(part.Request);
    private readonly Outcome[] outcomes = new Outcome[part.Estimators.Length];
    private readonly LifeData scratch = new();

    public Part Part => part;

    public IEnumerable<string> Warnings =>
        analysis.Warnings.Concat(outcomes.Select(outcome => outcome.Warning).OfType<string>()).Distinct();

    public Outcome[] Run(LifeData sample, long replication)
    {
        sample.Plan = plan;
        if (IsRepresentable(sample))
            analysis.Run(sample, key, replication, outcomes);
        else
            outcomes.AsSpan().Fill(Outcome.None(OutsideSupport));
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
    }

    public void ReadCells(long failures, double logTotal, Span<double> cells)
    {
        Run(failures, logTotal);
        for (int i = 0; i < part.Cells.Length; i++)
            cells[i] = Columns.Read(outcomes[i / part.Fields], (Field)(i % part.Fields));
    }

    /// <summary>The relative error that an approximation to this cell may add: well below that of the value last computed.</summary>
    public double Accuracy(int cell) =>
        cell % part.Fields == 0 && outcomes[cell / part.Fields].Computation == Computation.ClosedForm ? 1e-12 : 1e-10;

    private bool IsRepresentable(LifeData sample)
    {
        Support support = part.Request.Distribution.Support;
        (double lower, double upper) = (support.Lower(part.Request.Known), support.Upper(part.Request.Known));
        foreach (double time in sample.Failures.Times)
        {
            if (!(time > lower && time < upper))
                return false;
        }

        return sample.Statistic is null or { Total: > 0 and < double.PositiveInfinity };
    }
}
