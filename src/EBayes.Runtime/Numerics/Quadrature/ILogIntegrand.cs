namespace EBayes.Quadrature;

/// <summary>The logarithm of a function that a <see cref="Line"/> integrates.</summary>
internal interface ILogIntegrand
{
    /// <summary>How many points are best evaluated together: at most <see cref="Line.MostAtOnce"/>.</summary>
    int BatchSize { get; }

    /// <summary>Writes the logarithm at each point; NaN where it cannot be computed.</summary>
    /// <param name="points">The points.</param>
    /// <param name="logs">Receives the logarithms.</param>
    /// <param name="ticket">The first point's number, the others following it, by which <see cref="Line.Ticket"/> names a node.</param>
    void Evaluate(ReadOnlySpan<double> points, Span<double> logs, int ticket);
}
