using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws one sample at a time from a model.</summary>
internal abstract class Sampler
{
    /// <summary>Replaces the contents of <paramref name="into"/> by a new sample, taken under a plan at the true parameters.</summary>
    public abstract void Draw(Plan plan, ReadOnlySpan<double> truth, ref RandomStream<Scalar> stream, LifeData into);
}
