using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Models;

namespace EBayes.Hypotheses;

/// <summary>The log-likelihood as a function of the unknowns that some ties leave free.</summary>
/// <param name="likelihood">The likelihood, with its sample.</param>
/// <param name="ties">The constraints. One may use a parameter that an earlier one sets.</param>
internal sealed class ConstrainedFit(Likelihood likelihood, Tie[] ties) : Objective
{
    private const int RowsWorthOneStart = 10_000;

    private readonly double[] point = new double[likelihood.Layout.Parameters];
    private readonly Labelling labelling = new(likelihood.Model);

    /// <summary>The maximum, or the limit where the others run to a boundary; NaN if neither is found.</summary>
    /// <remarks>An unknown that the full fit has at a failure stays there, since the likelihood rises toward it.</remarks>
    public double Maximum(MaximumLikelihoodFit full)
    {
        Model model = likelihood.Model;
        End[] edges = [.. full.Ends.Where(end => end.IsEdge)];
        if (!Array.TrueForAll(edges, end => end.Parameter == (end.Side > 0 ? model.Edges.Lower : model.Edges.Upper)))
            return double.NaN;
        int[] free = [.. model.Unknowns.Except(ties.Select(tie => tie.Index)).Except(edges.Select(end => end.Parameter))];
        var finder = new ModeFinder(free, [.. point.Select((_, i) => model.Room(i, likelihood.Data))]) { Leverage = model.Leverage };
        if (edges.Length > 0)
        {
            double[] start = [.. full.Parameters];
            Array.ForEach(edges, end => start[end.Parameter] = end.Inside(digits: 1, likelihood.Data));
            return Climb(finder, start);
        }

        double best = Climb(finder, Nearest(full));
        bool isEnough = !double.IsNaN(best) && (likelihood.Data.Rows > RowsWorthOneStart || model.Unknowns.Length > 50);
        for (int rank = 0; !isEnough && rank < Math.Min(likelihood.Starts.Count, 3); rank++)
            best = double.MaxNumber(best, Climb(finder, likelihood.Starts[rank]));
        foreach (double[] start in isEnough ? [] : new RoughFit(Workload.Single, likelihood.Stop).Starts(likelihood))
            best = double.MaxNumber(best, Climb(finder, start));
        return best;
    }

    public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        Place(parameters);
        likelihood.Derivatives(2, point, jet);

        DerivativeLayout layout = likelihood.Layout;
        for (int t = ties.Length - 1; t >= 0; t--)
        {
            int tied = ties[t].Index;
            foreach ((int other, double weight) in ties[t].Terms)
            {
                jet[DerivativeLayout.First(other)] += weight * jet[DerivativeLayout.First(tied)];
                jet[layout.Second(other, other)]
                    += weight * (2 * jet[layout.Second(other, tied)] + weight * jet[layout.Second(tied, tied)]);
                foreach (int i in likelihood.Model.Unknowns)
                    jet[layout.Second(other, i)] += i == other ? 0 : weight * jet[layout.Second(tied, i)];
            }
        }
    }

    private static double Sum(Tie tie, ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach ((int other, double weight) in tie.Terms)
            sum += weight * values[other];
        return sum;
    }

    /// <summary>A maximum at which a mixture's components have changed places ties the wrong one, and so does not count.</summary>
    private double Climb(ModeFinder finder, ReadOnlySpan<double> start)
    {
        if (finder.Maximise(this, start) is not (ModeStatus.Found or ModeStatus.Flat))
            return double.NaN;
        Place(finder.Point);
        return labelling.Order(point) && !KeepsTies() ? double.NaN : finder.Value;
    }

    private bool KeepsTies() =>
        Array.TrueForAll(ties, tie => Math.Abs(point[tie.Index] - Sum(tie, point)) <= 1e-9 * Math.Abs(point[tie.Index]));

    private void Place(ReadOnlySpan<double> free)
    {
        free.CopyTo(point);
        foreach (Tie tie in ties)
            point[tie.Index] = Sum(tie, point);
    }

    /// <summary>The maximum that the full fit's normal approximation has under the ties.</summary>
    private double[] Nearest(MaximumLikelihoodFit full)
    {
        static double Gap(Tie tie, ReadOnlySpan<double> values) => values[tie.Index] - Sum(tie, values);

        (int size, double[] start) = (point.Length, [.. full.Parameters]);
        double[][] moves = Array.ConvertAll(ties, tie =>
            Enumerable.Range(0, size).Select(i => Gap(tie, full.CovarianceMatrix.Slice(i * size, size))).ToArray());
        double[] gaps = Array.ConvertAll(ties, tie => Gap(tie, start));
        var factors = new Cholesky(ties.Length);
        if (!factors.TryFactor([.. moves.SelectMany(move => ties.Select(tie => Gap(tie, move)))], 0, gaps))
            return start;
        factors.Solve(gaps);
        for (int t = 0; t < ties.Length; t++)
            Jet.Add(start, -gaps[t], moves[t]);
        return start;
    }
}
