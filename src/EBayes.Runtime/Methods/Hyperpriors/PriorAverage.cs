using EBayes.Priors;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>The density ∬ p(θ | a, b) π(a, b) da db for any prior p, tabulated.</summary>
/// <remarks>
/// Each prior has to be normalised, by an integral of its own. So all θ share the nodes of trapezoid rules on the tanh-sinh scale,
/// whose spacing is halved for each constant until every other node gives the same.
/// </remarks>
internal sealed class PriorAverage
{
    private const int MostNodes = 100_000;

    /// <summary>The error allowed in a rule with twice the spacing, and the most where nodes run out.</summary>
    private const double Settled = 1e-5, Tolerable = 1e-2;

    private readonly OpenPrior prior;
    private readonly HyperRule first, second;
    private readonly Tabulation table;
    private readonly Dictionary<(int, int), Nodes> levels = [];

    /// <exception cref="EBayesException">The priors are too narrow to be averaged.</exception>
    public PriorAverage(HyperTerm term, double tolerance)
    {
        (prior, first, second) = (term.Open(term.Support), HyperRule.Of(term.First), HyperRule.Of(term.Second));
        table = new(free => Average(free, Tolerable), tolerance);

        // Priors that shrink to spikes leave the average rough, most of all where they gather.
        if (!double.IsFinite(Average(prior.Peak((first.Mean, second.Mean)).Centre, Settled)))
        {
            throw new EBayesException(
                $"hierarchical cannot average these {term.Prior.Word} priors: some are far narrower than the range that they move over. "
                + "Raise the lower bound of their spread, or narrow the other range.");
        }
    }

    public double LogDensityOfFree(double free) => table.At(free);

    private double Average(double free, double allowed)
    {
        (double, double) place = prior.Place(free);
        for ((int i, int j) = (0, 0); ;)
        {
            if (!levels.TryGetValue((i, j), out Nodes? nodes))
                levels[(i, j)] = nodes = new(prior, first.Trapezoid(i), second.Trapezoid(j));
            (double log, double acrossFirst, double acrossSecond) = nodes.Average(place);
            double error = Math.Max(acrossFirst, acrossSecond) - 1e-12 * Math.Abs(log);
            if (!(error > Settled) || 2 * nodes.Count > MostNodes)
                return error <= allowed ? log + prior.Base(free) : double.NaN;
            (i, j) = acrossFirst > acrossSecond ? (i + 1, j) : (i, j + 1);
        }
    }

    /// <summary>A product of two trapezoid rules, with the priors' normalising constants in its weights.</summary>
    private sealed class Nodes(OpenPrior prior, (double At, double LogWeight)[] rows, (double At, double LogWeight)[] columns)
    {
        private readonly double[] terms = new double[rows.Length * columns.Length];

        /// <summary>A prior at the very end of a range, with next to no weight, may be too flat or sharp to normalise.</summary>
        private readonly double[] logWeights =
        [
            .. from row in rows
               from column in columns
               let log = row.LogWeight + column.LogWeight - prior.LogMass((row.At, column.At))
               select double.IsFinite(log) ? log : double.NegativeInfinity,
        ];

        public int Count => terms.Length;

        /// <summary>ln of the average, and the relative change from leaving out every other row, or every other column.</summary>
        public (double Log, double AcrossRows, double AcrossColumns) Average((double, double) place)
        {
            double top = double.NegativeInfinity, sum = 0, byRow = 0, byColumn = 0;
            for (int k = 0; k < terms.Length; k++)
            {
                terms[k] = logWeights[k] + prior.Term((rows[k / columns.Length].At, columns[k % columns.Length].At), place);
                top = double.MaxNumber(top, terms[k]);
            }

            for (int k = 0; k < terms.Length; k++)
            {
                if (!(terms[k] - top > -50))
                    continue;
                (double term, (int row, int column)) = (Math.Exp(terms[k] - top), Math.DivRem(k, columns.Length));
                (sum, byRow, byColumn) = (sum + term, byRow + (row % 2 == 0 ? term : -term), byColumn + (column % 2 == 0 ? term : -term));
            }

            return (top + Math.Log(sum), rows.Length > 1 ? Math.Abs(byRow) / sum : 0, columns.Length > 1 ? Math.Abs(byColumn) / sum : 0);
        }
    }
}
