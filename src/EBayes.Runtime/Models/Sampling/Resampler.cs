using EBayes.Arithmetic;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Sampling;

/// <summary>Draws samples like a given one from a fitted model, by repeating its plan.</summary>
internal class Resampler(Sampler sampler, int parameters)
{
    protected double[] Truth { get; } = new double[parameters];

    protected Plan? Plan { get; set; }

    /// <summary>Takes a sample with its estimate. False if the way in which it was taken is not known.</summary>
    public virtual bool TryLoad(LifeData data, ReadOnlySpan<double> estimate)
    {
        estimate.CopyTo(Truth);
        return (Plan = data.Plan) is not null;
    }

    public virtual void Draw(ref RandomStream<Scalar> stream, LifeData into) => sampler.Draw(Plan!, Truth, ref stream, into);
}
