using EBayes.Arithmetic;
using EBayes.Functions;
using EBayes.Quadrature;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Statistics;

/// <summary>Every measure as an integral over the gamma distribution of T, with no Monte Carlo error.</summary>
/// <remarks>
/// Quadrature nodes are measured as if they were replications with weights. A panel is halved until its halves agree with it on every
/// series, which also finds the jumps of coverage and the edges of where an estimate exists.
/// </remarks>
internal sealed class ExactRisk(Design design, SeriesTails tails)
{
    private const int Nodes = 16;
    private const int MostHalvings = 36;
    private const int MostPanels = 200_000;

    private readonly int failures = design.Sufficiency!.GammaShape!.Value;
    private readonly double logMultiplier = design.LogMultiplier;
    private readonly StatisticTable<Scalar> table = design.NewTable<Scalar>();
    private readonly Measurer<Scalar> measurer = new(design.Condition.Request, design.Layout);
    private readonly Columns columns = design.NewColumns();
    private readonly double[] weights = [.. Enumerable.Range(0, Nodes).Select(node => Chebyshev.Weight(node, Nodes))];
    private readonly double[] scales = new double[design.Layout.All.Count];
    private readonly List<double> evaluated = [];
    private int panels;

    /// <summary>The ln T that a tally's failure or warning refers to.</summary>
    public double LogTotalOf(long node) => evaluated[(int)node];

    /// <summary>Integrates over x = ln(m · T / r), outward from 0 until nothing more is added.</summary>
    public Tally Integrate()
    {
        Tally total = design.Layout.NewTally();
        double step = 1 / Math.Sqrt(failures);
        Rescale(Panel(-step, step));
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            for (double from = 0; ; from += direction * step)
            {
                Tally rough = Panel(from, from + direction * step);
                if (Math.Abs(from) > 6 * step && Agrees(rough, design.Layout.NewTally(), 1e-14) && !RisesAgain(from))
                    break;
                Rescale(rough);
                Refine(from, from + direction * step, rough, 0, total);
            }
        }

        return total;
    }

    private void Refine(double from, double to, Tally rough, int halvings, Tally total)
    {
        double middle = (from + to) / 2;
        (Tally near, Tally far, Tally both) = (Panel(from, middle), Panel(middle, to), design.Layout.NewTally());
        both.Merge(near);
        both.Merge(far);
        if (halvings == MostHalvings || Agrees(rough, both, 1e-11))
        {
            total.Merge(both);
            return;
        }

        Refine(from, middle, near, halvings + 1, total);
        Refine(middle, to, far, halvings + 1, total);
    }

    private Tally Panel(double from, double to)
    {
        if (++panels > MostPanels)
            throw new EBayesException($"The exact risk under {design.Condition.Plan} does not settle. Simulate it instead.");

        // The density of x is r^r e^(−r) / Γ(r) · exp(−r (e^x − 1 − x)).
        double logPeak = failures < GammaFunction.Large
            ? failures * (Math.Log(failures) - 1) - GammaFunction.Log(failures)
            : Math.Log(failures / Math.Tau) / 2 - GammaFunction.StirlingRemainder(0, failures);
        for (int node = 0; node < Nodes; node++)
        {
            double x = (from + to + (to - from) * Chebyshev.Node(node, Nodes)) / 2;
            columns.Weights[node] = weights[node] * Math.Abs(to - from) / 2 * Math.Exp(logPeak - failures * LogSpace.ExpBeyondLinear(x));
            columns.Replications[node] = evaluated.Count;
            evaluated.Add(x + Math.Log(failures) - logMultiplier);
            table.Write(failures, evaluated[^1], columns, node);
        }

        Tally tally = design.Layout.NewTally();
        measurer.Add(columns, Nodes, tally);
        return tally;
    }

    /// <summary>Whether samples further out than x add to some series, as they may to a loss that grows exponentially.</summary>
    private bool RisesAgain(double x) => design.Layout.All.Index().Any(each =>
        MustSettle(each.Item) && tails.Of(each.Item).Outweighs(1e-11 * scales[each.Index], failures * LogSpace.ExpBeyondLinear(x)));

    private void Rescale(Tally panel)
    {
        for (int i = 0; i < scales.Length; i++)
            scales[i] = Math.Max(scales[i], Math.Abs(panel[i].Count * panel[i].Mean) + Math.Sqrt(panel[i].Count * panel[i].Squares));
    }

    private bool Agrees(Tally one, Tally other, double tolerance)
    {
        for (int i = 0; i < scales.Length; i++)
        {
            double difference = Math.Abs(one[i].Count * one[i].Mean - other[i].Count * other[i].Mean);
            bool differs = difference > tolerance * scales[i] || Math.Abs(one[i].Count - other[i].Count) > tolerance;
            if (differs && MustSettle(design.Layout.All[i]))
                return false;
        }

        return true;
    }

    /// <summary>A series that is known to be infinite cannot settle, and a paired difference settles when its two terms do.</summary>
    private bool MustSettle(Series series) =>
        series.Quantity != Quantity.PairedDifference && tails.Of(series).Order > 1;
}
