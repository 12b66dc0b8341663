using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Quadrature;

namespace EBayes.Distributions;

/// <summary>Integrates a density from x to an end of its support, in panels that widen or narrow as each lane needs.</summary>
/// <remarks>The integrand is kept relative to its largest value so far, so a tail far below the least double keeps its digits.</remarks>
internal readonly ref struct TailIntegral<T> where T : struct, IReal<T>
{
    private const int MostPanels = 400;
    private const double Tolerance = 2e-12;
    private const double Rounding = 4e-16;

    private readonly DistributionKernel<T> kernel;
    private readonly ReadOnlySpan<T> parameters;
    private readonly Axis<T> axis;
    private readonly T start;
    private readonly T firstWidth;

    /// <summary>Finds by bisection the distance from x over which the log integrand changes by about 3.</summary>
    public TailIntegral(DistributionKernel<T> kernel, Support support, T x, ReadOnlySpan<T> parameters)
    {
        this.kernel = kernel;
        this.parameters = parameters;
        Axis<T> plain = new Axis<T>(support, parameters).Through(x, 1);
        T near = plain.IsWholeLine ? -700 : -40, far = plain.IsWholeLine ? 700 : 6.5;
        T here = kernel.LogDensity(x, parameters);

        // A change within the rounding of a huge ln f would not tell which way it falls.
        T change = 3 + (1e-12 * T.Abs(here) & Lane.IsFinite(here));
        for (int i = 0; i < (plain.IsWholeLine ? 11 : 6); i++)
        {
            T middle = 0.5 * (near + far);
            (T up, T down) = Flanks(plain, x, T.Exp(middle));
            T changed = T.Abs(up - here) > change | T.Abs(down - here) > change;
            (near, far) = (T.Choose(changed, near, middle), T.Choose(changed, middle, far));
        }

        T distance = T.Exp(far);
        (T above, T below) = Flanks(plain, x, distance);
        FallsUpwards = above < below;
        axis = plain.Through(x, distance);
        firstWidth = plain.IsWholeLine ? 1 : T.Min(distance, 3);
        start = LogIntegrand(axis, 0, out _, out _);
    }

    /// <summary>The mask of lanes where the upper tail is the one that leads away from the mode.</summary>
    public T FallsUpwards { get; }

    /// <summary>Writes the logarithm of a tail and its derivatives, and returns an estimate of the tail's relative error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Integrate(T isUpper, T open, int order, Span<T> jet)
    {
        Span<T> store = MemoryMarshal.Cast<double, T>(stackalloc double[2 * (ClenshawCurtis.Points + jet.Length) * T.Count]);
        Span<T> logs = store[..ClenshawCurtis.Points], points = store.Slice(ClenshawCurtis.Points, ClenshawCurtis.Points);
        Span<T> node = store.Slice(2 * ClenshawCurtis.Points, jet.Length), centre = store[^jet.Length..];
        jet.Clear();

        // The derivatives of ln f are integrated less their values at x, whose squares would swamp the second derivatives far out.
        if (order > 0)
            kernel.AddLogDensity(order, [axis.At(0, out _)], [1], parameters, centre);
        foreach (ref T derivative in centre)
            derivative &= Lane.IsFinite(derivative);

        // So far out, rounding hides the integrand's shape, and its value at x is the logarithm of the tail to all digits.
        T remote = ~(T.Abs(start) < 1e13);
        if (T.Any(remote))
            AddNode(order, axis.At(0, out _), firstWidth & remote, centre, node, jet);
        open &= ~remote;

        T direction = T.Choose(isUpper, 1, -1), reach = axis.Reach(isUpper);
        T done = 0, width = firstWidth, scale = start, error = 0;
        for (int panel = 0; panel < MostPanels && T.Any(open); panel++)
        {
            T isLast = done + width >= reach;
            width = T.Choose(isLast, reach - done, width);
            T top = scale, coarseness = 0;
            for (int k = 0; k < ClenshawCurtis.Points; k++)
            {
                logs[k] = LogIntegrand(axis, direction * (done + width * ClenshawCurtis.Nodes[k]), out points[k], out T stretch);
                top = T.Max(top, logs[k]);
                coarseness += T.Exp(logs[k] - scale) * ClenshawCurtis.Weights[k] * T.Abs(points[k]) / stretch & stretch > 0;
            }

            T sum = 0, check = 0, shrink = T.Exp(scale - top);
            for (int k = 0; k < ClenshawCurtis.Points; k++)
            {
                logs[k] = width * T.Exp(logs[k] - top);
                sum += ClenshawCurtis.Weights[k] * logs[k];
                check += ClenshawCurtis.CoarseWeights[k] * logs[k];
            }

            // Both ln f and x are rounded, and no narrower panel would be free of that.
            T noise = Rounding * (sum * T.Abs(top) + (width * coarseness * shrink & shrink > 1e-300) * (1 + 3 / firstWidth));
            T allowed = Tolerance * (jet[0] * shrink + sum) + noise;
            T gap = T.Abs(sum - check);
            T accepted = open & (gap <= allowed | width < 1e-13 * (done + firstWidth));
            for (int k = 0; k < jet.Length; k++)
                jet[k] = T.Choose(accepted, jet[k] * shrink, jet[k]);

            // A wide panel in a heavy tail reaches where the derivatives of ln f overflow, and nodes there weigh nothing.
            for (int k = 0; order > 0 && k < ClenshawCurtis.Points; k++)
                AddNode(order, points[k], ClenshawCurtis.Weights[k] * logs[k] & accepted & logs[k] > 1e-30 * width, centre, node, jet);
            if (order == 0)
                jet[0] += sum & accepted;

            error = T.Choose(accepted, error * shrink + noise + (logs[^1] / width & isLast), error);
            (scale, done) = (T.Choose(accepted, top, scale), T.Choose(accepted, done + width, done));
            open &= ~(accepted & (isLast | logs[^1] < 1e-25 * jet[0]));
            width *= T.Choose(accepted, T.Choose(gap < 1e-4 * allowed, 2.5, 1.4), 0.4);
        }

        T total = T.Choose(open, double.NaN, jet[0]);
        for (int k = 1; k < jet.Length; k++)
            jet[k] /= total;
        Jet.Compose(new(parameters.Length), jet, scale + T.Log(total), 1, -1, 2);
        for (int k = 1; k < jet.Length; k++)
            jet[k] += centre[k];
        return T.Choose(open, double.PositiveInfinity, error / total & error > 0);
    }

    /// <summary>Adds a node's share of the integrals of f and of its derivatives.</summary>
    private void AddNode(int order, T x, T mass, ReadOnlySpan<T> centre, Span<T> node, Span<T> jet)
    {
        node.Clear();
        kernel.AddLogDensity(order, [x], [1], parameters, node);
        for (int k = 1; k < node.Length; k++)
            node[k] -= centre[k];
        Jet.Compose(new(parameters.Length), node, 1, 1, 1, 1);
        for (int k = 0; k < jet.Length; k++)
            jet[k] += Tails.Weigh(mass, node[k]);
    }

    /// <summary>The log integrand at a distance on either side of x, on the scale of ln f(x).</summary>
    private (T Above, T Below) Flanks(in Axis<T> plain, T x, T distance)
    {
        Axis<T> scaled = plain.Through(x, distance);
        T s = plain.IsWholeLine ? 1 : distance;
        scaled.At(0, out T stretch);
        return (LogIntegrand(scaled, s, out _, out _) - T.Log(stretch), LogIntegrand(scaled, -s, out _, out _) - T.Log(stretch));
    }

    private T LogIntegrand(in Axis<T> along, T s, out T x, out T stretch)
    {
        x = along.At(s, out stretch);
        return T.Choose(along.Holds(x), Tails.OrLogZero(kernel.LogDensity(x, parameters) + T.Log(stretch)), double.NegativeInfinity);
    }
}
