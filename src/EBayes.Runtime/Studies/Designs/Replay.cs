using EBayes.Arithmetic;
using EBayes.Requests;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Designs;

/// <summary>One replication, drawn again and analysed as a single fit, for the words that a tally does not keep.</summary>
internal sealed class Replay
{
    public Replay(Design design, long replication)
    {
        SampleSource<Scalar> source = new(design);
        PartAnalysis analysis = design.NewAnalysis(design.Whole);
        source.Draw(replication);
        Outcomes = analysis.Run(source.Sample(0), replication);
        IsMisread = analysis.IsMisread;
    }

    public IReadOnlyList<Outcome> Outcomes { get; }

    /// <inheritdoc cref="PartAnalysis.IsMisread"/>
    public bool IsMisread { get; }
}
