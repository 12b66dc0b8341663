using EBayes.Quadrature;

namespace EBayes.Posteriors.Densities;

/// <summary>An integrand of the posterior along one axis, through a point that its owner moves.</summary>
internal sealed class Slice(PosteriorDensity density) : ILogIntegrand
{
    public double[] Point { get; } = new double[density.Axes.Length];

    public int Axis { get; set; }

    public Integrand Integrand { get; set; }

    /// <summary>Whether to give NaN beyond the axis's reach.</summary>
    public bool IsConfined { get; init; }

    public int BatchSize => density.IsWide ? Line.MostAtOnce : 1;

    public void Evaluate(ReadOnlySpan<double> points, Span<double> logs, int ticket)
    {
        density.Along(Integrand, Point, Axis, points, logs);
        for (int i = 0; IsConfined && i < points.Length; i++)
            logs[i] = density.Axes[Axis].Reach.Contains(points[i]) ? logs[i] : double.NaN;
    }
}
