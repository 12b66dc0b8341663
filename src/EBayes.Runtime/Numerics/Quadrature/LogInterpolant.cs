namespace EBayes.Quadrature;

/// <summary>A density between the nodes of a <see cref="Line"/>, from a local polynomial through its logarithms.</summary>
/// <remarks>The logarithm is smoother than the density, and keeps its relative accuracy in the tails. Positions count nodes.</remarks>
internal readonly ref struct LogInterpolant(ReadOnlySpan<double> logs)
{
    private const int Stencil = 10;
    private readonly ReadOnlySpan<double> logs = logs;

    private static ReadOnlySpan<double> Barycentric => [1, -9, 36, -84, 126, -126, 84, -36, 9, -1];

    private static ReadOnlySpan<double> GaussNodes =>
        [0.046910077030668004, 0.23076534494715845, 0.5, 0.76923465505284155, 0.95308992296933200];

    private static ReadOnlySpan<double> GaussWeights =>
        [0.11846344252809454, 0.23931433524968323, 0.28444444444444444, 0.23931433524968323, 0.11846344252809454];

    public double Density(double position)
    {
        int cell = Math.Min((int)position, logs.Length - 1);
        if (position == cell || logs.Length <= Stencil)
            return Math.Exp(logs[cell]);
        int start = Math.Clamp(cell - Stencil / 2 + 1, 0, logs.Length - Stencil);
        double sum = 0, total = 0;
        for (int i = 0; i < Stencil; i++)
        {
            double weight = Barycentric[i] / (position - (start + i));
            (sum, total) = (sum + weight * logs[start + i], total + weight);
        }

        // A polynomial may overshoot beside a cliff; Error reports that wherever it matters.
        return Math.Exp(Math.Min(sum / total, Math.Max(logs[cell], logs[cell + 1]) + 1));
    }

    /// <summary>The integral between two positions with no node between them.</summary>
    public double Mass(double from, double to)
    {
        double sum = 0;
        for (int i = 0; i < GaussNodes.Length; i++)
            sum += GaussWeights[i] * Density(from + (to - from) * GaussNodes[i]);
        return sum * (to - from);
    }

    /// <summary>An estimate of the absolute error in any integral of the interpolant, from the first difference that it omits.</summary>
    public double Error()
    {
        const double Remainder = 2.4e-4; // (1/2 · 3/2 · … · 9/2)² / 10!
        double error = 0;
        for (int node = 0; node < logs.Length; node++)
        {
            int start = Math.Clamp(node - Stencil / 2, 0, Math.Max(0, logs.Length - Stencil - 1));
            double difference = logs.Length > Stencil ? 0 : double.PositiveInfinity;
            for (int i = 0; i < Stencil && logs.Length > Stencil; i++)
                difference += Barycentric[i] * (logs[start + i] - logs[start + i + 1]);
            error += Math.Exp(logs[node]) * Math.Min(1, Remainder * Math.Abs(difference));
        }

        return error;
    }
}
