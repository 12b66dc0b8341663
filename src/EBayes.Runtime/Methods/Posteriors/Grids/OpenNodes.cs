using EBayes.Arithmetic;
using EBayes.Hyperpriors;
using EBayes.Posteriors.Densities;
using EBayes.Priors;

namespace EBayes.Posteriors.Grids;

/// <summary>An open prior at a grid's nodes: how its log density there changes with its constants.</summary>
internal sealed class OpenNodes(PosteriorDensity density, int axis)
{
    private readonly OpenPrior prior = density.Axes[axis].Open!;
    private readonly int term = density.Axes[axis].Term;
    private double[] x = [], y = [], built = [], changes = [];
    private (double A, double B) builtFor, changedFor;
    private (double X, double Y) peak;
    private int count;

    /// <summary>For a gamma in φ, ln φ less its value at the peak.</summary>
    public ReadOnlySpan<double> LogPhi => x.AsSpan(0, count);

    /// <summary>For a gamma in φ, φ less its value at the peak.</summary>
    public ReadOnlySpan<double> Phi => y.AsSpan(0, count);

    /// <summary>Reads the nodes, which were laid under the present constants.</summary>
    public void Read(Lattice lattice)
    {
        (count, builtFor, changedFor) = (lattice.Count, density.Constants[term], (double.NaN, double.NaN));
        int size = 2 * Lane.Padded(count);
        if (x.Length < size / 2)
            (x, y, built, changes) = (new double[size], new double[size], new double[size], new double[size]);
        peak = prior.Place(lattice.Peak(axis).Centre);
        foreach (GridLine row in lattice.Lines)
        {
            for (int i = row.Start; i < row.End; i++)
            {
                double free = lattice.InnerAxis == axis ? row.Line.Points[i - row.Start] : row.Outer;
                if (prior.IsGamma)
                    x[i] = y[i] = prior.LogPhi(free) - peak.X;
                else
                    built[i] = prior.Term(builtFor, (x[i], y[i]) = prior.Place(free));
            }
        }

        if (!prior.IsGamma)
            return;
        Exponentials.Apply(y.AsSpan(0, size / 2), lessOne: true, density.IsWide);
        for (int i = 0; i < count; i++)
            y[i] *= peak.Y;
    }

    /// <summary>Adds to each node the change from the constants that they were laid under, less a number that it returns.</summary>
    public double Add(in PriorConstants constants, Span<double> logWeights)
    {
        (double, double) own = constants[term];
        if (own == builtFor)
            return 0;
        if (prior.IsGamma && (prior.AsGamma(own), prior.AsGamma(builtFor)) is var (now, then))
        {
            (double shape, double rate) = (now.Shape - then.Shape, now.Rate - then.Rate);
            for (int i = 0; i < count; i++)
                logWeights[i] += OpenPrior.GammaTerm(shape, rate, x[i], y[i]);
            return OpenPrior.GammaTerm(shape, rate, peak.X, peak.Y);
        }

        for (int i = 0; i < count && own != changedFor; i++)
            changes[i] = i > 0 && (x[i], y[i]) == (x[i - 1], y[i - 1]) ? changes[i - 1] : prior.Term(own, (x[i], y[i])) - built[i];
        changedFor = own;
        for (int i = 0; i < count; i++)
            logWeights[i] += changes[i];
        return 0;
    }
}
