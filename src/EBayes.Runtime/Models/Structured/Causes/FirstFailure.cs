using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Structured;

/// <summary>The chance that one of several independent lives ends first, and between two times: ∫ f · Π S over the others.</summary>
/// <remarks>The rule is tanh-sinh in that life's own probability, so it is free of the unit of time. It serves one thread.</remarks>
internal sealed class FirstFailure(DistributionModel each, int lives)
{
    private const double Reach = 4.5;
    private const double LeastStep = 1.0 / 512;
    private const int MostCounts = 4096;

    /// <summary>Each halving of the step about squares the error, so this leaves none.</summary>
    private const double Agreement = 1e-7;

    private readonly SeriesKernel<Scalar> kernel = new(each, lives);
    private readonly DerivativeLayout layout = new(lives * each.Parameters.Count);
    private readonly List<(double Time, double Weight)> nodes = [];
    private double[] term = [];

    /// <summary>Counts the points at which the integrand was evaluated.</summary>
    public long Work { get; set; }

    /// <summary>Writes the jet of the chance's logarithm, which is NaN if the rule does not settle.</summary>
    public void WriteLog(int life, int order, double lower, double upper, ReadOnlySpan<double> parameters, Span<double> jet)
    {
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        if (each.Support.IsCount)
        {
            WriteLogOfCounts(life, order, point, jet);
            return;
        }

        Bounds support = Bounds.Of(each.Support, parameters.Slice(life * each.Parameters.Count, each.Parameters.Count));
        double start = lower > support.Lower ? -kernel.Each.LogSurvival(lower, kernel.Of(life, point)).Value : 0;

        // A life that may never end has a finite hazard in all.
        double end = upper < support.Upper || !support.HasUpper
            ? -kernel.Each.LogSurvival(Math.Min(upper, 1e300), kernel.Of(life, point)).Value
            : double.NaN;
        double span = double.IsNaN(end) && !(upper < support.Upper) ? double.PositiveInfinity : end - start;
        double shift = start > 0 ? kernel.LogOthersSurvive(life, lower, point).Value : 0;

        nodes.Clear();
        (double step, double sum, double error) = (0.25, Sum(life, 0, 0.25, (start, span, shift), point), double.NaN);
        for (; step > LeastStep && !(error <= Agreement * sum); step /= 2)
        {
            double midpoints = Sum(life, step / 2, step, (start, span, shift), point);
            (sum, error) = (sum + midpoints, Math.Abs(sum - midpoints));
        }

        jet.Clear();
        if (order > 0)
            Differentiate(life, order, sum, point, jet);
        jet[0] = error <= 100 * Agreement * sum ? Math.Log(sum * step * -Numerics.ExpM1(-span)) - start + shift : double.NaN;
    }

    /// <summary>The chance that one count is below all the others, as a sum over its values.</summary>
    private void WriteLogOfCounts(int life, int order, ReadOnlySpan<Scalar> point, Span<double> jet)
    {
        nodes.Clear();
        jet.Clear();
        (double sum, double first) = (0, kernel.Each.Quantile(1e-16, kernel.Of(life, point)).Value);
        for (double count = first; count < first + MostCounts; count++, Work++)
        {
            double others = Math.Exp(kernel.LogOthersSurvive(life, count, point).Value);
            nodes.Add((count, others * Math.Exp(kernel.Each.LogDensity(count, kernel.Of(life, point)).Value)));
            sum += nodes[^1].Weight;

            // The terms that are left add up to no more than this, which is dear enough to be asked only now and then.
            if (nodes.Count % 8 != 0 || others * Math.Exp(kernel.Each.LogSurvival(count, kernel.Of(life, point)).Value) > 1e-14 * sum)
                continue;
            if (order > 0 && sum > 0)
                Differentiate(life, order, sum, point, jet);
            jet[0] = Math.Log(sum);
            return;
        }

        jet[0] = double.NaN;
    }

    /// <summary>Adds the nodes of one trapezoid rule, and sums their weights without the step.</summary>
    private double Sum(int life, double offset, double step, (double Start, double Span, double Shift) hazard, ReadOnlySpan<Scalar> point)
    {
        (double sum, double mass, double rest) = (0, -Numerics.ExpM1(-hazard.Span), Math.Exp(-hazard.Span));
        for (double s = offset - Reach; s <= Reach; s += step, Work++)
        {
            double odds = Math.Exp(Math.PI * Math.Sinh(s)), u = odds / (1 + odds), v = 1 / (1 + odds);
            double gain = u < 0.5 || mass < 0.5 ? -Numerics.Log1P(-u * mass) : -Math.Log(rest + v * mass);
            double time = kernel.Each.Quantile(hazard.Start + gain, kernel.Of(life, point)).Value;
            double others = time <= Bounds.Of(each.Support.Domain).Lower ? 0 : kernel.LogOthersSurvive(life, time, point).Value;
            double weight = Math.PI * Math.Cosh(s) * u * v * Math.Exp(others - hazard.Shift);
            if (weight > 0)
            {
                nodes.Add((time, weight));
                sum += weight;
            }
        }

        return sum;
    }

    /// <summary>Differentiates under the integral, with the nodes held at their times.</summary>
    private void Differentiate(int life, int order, double sum, ReadOnlySpan<Scalar> point, Span<double> jet)
    {
        if (term.Length < jet.Length)
            term = new double[jet.Length];
        Span<double> node = term.AsSpan(0, jet.Length);
        foreach ((double time, double weight) in nodes)
        {
            if (weight < 1e-20 * sum)
                continue;
            node.Clear();
            kernel.AddLogFailure(life, order, [time], [1], point, Lane.Vectors<Scalar>(node));
            Jet.Compose<Scalar>(layout, Lane.Vectors<Scalar>(node), 1, 1, 1, 1);

            // A time that has rounded onto an edge of the support has no derivatives, and next to no weight.
            if (weight > 1e-10 * sum || Jet.IsFinite(node))
                Jet.Add(jet, weight / sum, node);
        }

        Jet.Compose<Scalar>(layout, Lane.Vectors<Scalar>(jet), 0, 1, -1, 2);
    }
}
