namespace EBayes.Quadrature;

/// <summary>The nodes of a trapezoid rule over the real line, laid out around an integrand's peaks until it has fallen away.</summary>
/// <remarks>
/// The nodes are evenly spaced in the t of a <see cref="SinhMap"/>: even near each peak, and geometric in the tails.
/// The rule converges exponentially, and every other node is a coarser rule, so one alternating sum checks any integral over them.
/// </remarks>
internal sealed class Line
{
    public const int MostAtOnce = 8;

    /// <summary>The depth to which a valley between two peaks is followed. The integrand may underflow there.</summary>
    private const double Valley = 2000;

    private readonly SinhMap map = new();
    private double[] points = new double[64], logs = new double[64];
    private int[] tickets = new int[64];
    private double step, peak;
    private int centreIndex;

    /// <summary>The heaviest peak; NaN if the integrand is nowhere above 0.</summary>
    public Bump Bump => map.Peaks.IsEmpty ? new(double.NaN, double.NaN) : map.Peaks[0];

    public ReadOnlySpan<Bump> Peaks => map.Peaks;

    public int Count { get; private set; }

    /// <summary>ln of the integral; −∞ if the integrand is nowhere above 0.</summary>
    public double LogIntegral { get; private set; }

    public ReadOnlySpan<double> Points => points.AsSpan(0, Count);

    /// <summary>ln of each node's term in the rule.</summary>
    public ReadOnlySpan<double> LogTerms => logs.AsSpan(0, Count);

    /// <summary>The number under which the integrand last evaluated this node.</summary>
    public int Ticket(int node) => tickets[node];

    /// <summary>The point at a position that may lie between two nodes.</summary>
    public double PointAt(double position) => map.Point((position - centreIndex) * step, out _);

    /// <summary>Lays the nodes, halving their spacing until the integral meets the tolerance or the nodes run out.</summary>
    public void Build(ILogIntegrand integrand, Bump guess, Resolution resolution, ReadOnlySpan<Bump> otherGuesses = default)
    {
        map.Fit(integrand, guess, otherGuesses);
        (Count, LogIntegral) = (0, double.NegativeInfinity);
        if (map.Peaks.IsEmpty)
            return;
        for (step = resolution.Step; ; step /= 2)
        {
            (Count, peak) = (0, double.NegativeInfinity);
            int ticket = Walk(integrand, -1, 0, resolution);
            points.AsSpan(0, Count).Reverse();
            logs.AsSpan(0, Count).Reverse();
            tickets.AsSpan(0, Count).Reverse();
            centreIndex = Count - 1;
            Walk(integrand, 1, ticket, resolution);
            if (Count == 0)
                return;

            double sum = 0, alternating = 0;
            for (int i = 0; i < Count; i++)
            {
                double term = Math.Exp(logs[i] - peak);
                (sum, alternating) = (sum + term, term - alternating);
            }

            LogIntegral = peak + Math.Log(sum);
            if (Math.Abs(alternating) <= (resolution.Tolerance + 1e-15 * Math.Abs(peak)) * sum || 2 * Count > resolution.MostNodes)
                return;

            // Closer nodes cannot mend a line that was cut off while the integrand still mattered.
            if (Count > 4 * MostAtOnce && Math.Exp(Math.Max(logs[0], logs[Count - 1]) - peak) > Math.Abs(alternating))
                return;
        }
    }

    /// <summary>Appends the nodes on one side, and returns the next free ticket.</summary>
    private int Walk(ILogIntegrand integrand, int direction, int ticket, Resolution resolution)
    {
        int size = integrand.BatchSize;
        Span<double> batch = stackalloc double[size], values = stackalloc double[size], slopes = stackalloc double[size];
        for (int k = direction < 0 ? 0 : 1; k < resolution.MostNodes; k += size, ticket += size)
        {
            for (int i = 0; i < size; i++)
                batch[i] = map.Point(direction * (k + i) * step, out slopes[i]);
            integrand.Evaluate(batch, values, ticket);
            for (int i = 0; i < size; i++)
            {
                double log = values[i] + Math.Log(step * slopes[i]);
                bool betweenPeaks = batch[i] > map.Hull.From && batch[i] < map.Hull.To;
                if (betweenPeaks && !(log > peak - Valley))
                    log = peak - Valley;
                if (!double.IsFinite(log))
                    return ticket + size;
                Append(batch[i], log, ticket + i);
                bool covered = !betweenPeaks && (direction < 0 ? batch[i] < resolution.CoverFrom : batch[i] > resolution.CoverTo);
                if (covered && log < peak - resolution.Depth)
                    return ticket + size;
            }
        }

        return ticket;
    }

    private void Append(double point, double log, int ticket)
    {
        if (Count == points.Length)
        {
            Array.Resize(ref points, 2 * Count);
            Array.Resize(ref logs, 2 * Count);
            Array.Resize(ref tickets, 2 * Count);
        }

        (points[Count], logs[Count], tickets[Count]) = (point, log, ticket);
        peak = Math.Max(peak, log);
        Count++;
    }
}
