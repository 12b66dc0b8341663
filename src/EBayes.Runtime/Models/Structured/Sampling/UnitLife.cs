using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Streams;

namespace EBayes.Structured;

/// <summary>The distribution of one unit after another, under all its causes of failure together. It serves one thread.</summary>
internal sealed class UnitLife
{
    private readonly Placement placement;
    private readonly DistributionKernel<Scalar> kernel;
    private readonly double[] parameters;
    private readonly int causes;

    public UnitLife(Structure structure)
    {
        (causes, Distribution) = (structure.Causes, SeriesDistribution.Of(structure.Distribution, structure.Causes));
        (placement, kernel, parameters) =
            (new(structure, causes), Distribution.Guarded<Scalar>(), new double[Distribution.Parameters.Count]);
    }

    public DistributionModel Distribution { get; }

    public ReadOnlySpan<double> Parameters => parameters;

    private ReadOnlySpan<Scalar> Point => Lane.Vectors<Scalar>(Parameters);

    /// <summary>Takes the unit with this pattern, at a point of the model.</summary>
    public void Place(int pattern, ReadOnlySpan<double> point)
    {
        placement.Set(pattern);
        placement.Parameters(point, parameters);
    }

    /// <summary>−ln S at any time.</summary>
    public double Hazard(double time) => Bounds.Of(Distribution.Support, parameters) is var support && support.Contains(time)
        ? -kernel.LogSurvival(time, Point).Value
        : time <= support.Lower ? 0 : double.PositiveInfinity;

    public double Time(double hazard) => kernel.Quantile(hazard, Point).Value;

    /// <summary>ln of the chance that a failure at this time has this cause.</summary>
    public double LogShare(int cause, double time) => kernel is SeriesKernel<Scalar> series
        ? (series.Each.LogHazard(time, series.Of(cause, Point)) - series.LogHazard(time, Point)).Value
        : 0;

    /// <summary>The cause of a failure at this time. Each has a chance in proportion to its hazard.</summary>
    public int DrawCause(double time, ref RandomStream<Scalar> stream)
    {
        if (kernel is not SeriesKernel<Scalar> series)
            return 0;
        (double total, double left, int cause) = (series.LogHazard(time, Point).Value, stream.NextUniform().Value, 0);
        while (cause < causes - 1 && (left -= Math.Exp(series.Each.LogHazard(time, series.Of(cause, Point)).Value - total)) > 0)
            cause++;
        return cause;
    }
}
