using EBayes.Compiled;
using EBayes.MaximumLikelihood;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>Finds the constants, within a hyperprior's ranges, at which the marginal likelihood is greatest.</summary>
/// <remarks>
/// Newton's method runs on differences, in the unconstrained coordinates of the constants. There the ridge on which a prior keeps its
/// mean is straight. One sample favours an ever narrower prior, so the maximum usually lies on an end of a range.
/// </remarks>
internal sealed class EmpiricalChoice
{
    public const string NotFound = "the marginal likelihood has no maximum that could be found over the hyperprior's range";

    private const string Degenerate =
        "the marginal likelihood is greatest at an end of the hyperprior's range where the prior is improper or a single point. "
        + "Raise the lower bounds";

    private const double Step = 2e-3, LongestMove = 2;
    private const int MostSteps = 100;

    private readonly ProductRule rule;
    private readonly Coordinate[] coordinates;
    private readonly double[] point, trial, gradient, hessian, system, move;
    private readonly bool[] held;
    private readonly Cholesky factors;
    private Evidence evidence = null!;

    public EmpiricalChoice(Hyperprior hyperprior)
    {
        (Hyperprior, rule) = (hyperprior, new(hyperprior));
        coordinates =
        [
            .. from each in rule.Rules.Index()
               where !each.Item.IsFixed
               select new Coordinate(each.Index, each.Item, hyperprior.Terms[each.Index / 2].Prior.Parameters[each.Index % 2].Range),
        ];
        int n = coordinates.Length;
        (Constants, point, trial, gradient, move) = ([.. rule.Means], new double[n], new double[n], new double[n], new double[n]);
        (hessian, system, held, factors) = (new double[n * n], new double[n * n], new bool[n], new(n));
    }

    /// <summary>ln of the marginal likelihood, less any constant; NaN where it is not known.</summary>
    public delegate double Evidence(ReadOnlySpan<double> constants);

    public Hyperprior Hyperprior { get; }

    /// <summary>Two for each term.</summary>
    public double[] Constants { get; }

    /// <summary>Why the last sample chose none; null if it did.</summary>
    public string? Failure { get; set; }

    /// <summary>Goes back to the hyperprior's means.</summary>
    public void Reset()
    {
        rule.Means.CopyTo(Constants, 0);
        Failure = NotFound;
    }

    /// <summary>Climbs from the present constants. If it finds no maximum, it leaves the best that it reached.</summary>
    public void Climb(Evidence logEvidence)
    {
        evidence = logEvidence;
        for (int i = 0; i < point.Length; i++)
            point[i] = coordinates[i].ToFree(Constants[coordinates[i].Index]);
        double height = At(point);
        bool settled = false;
        for (int step = 0; step < MostSteps && !settled && double.IsFinite(height) && TryDifferences(height); step++)
        {
            if (!TryAdvance(ref height, out settled))
                break;
        }

        Failure = IsDegenerate(height) ? Degenerate : settled ? null : NotFound;
        Place(point);
    }

    private void Place(double[] free)
    {
        for (int i = 0; i < free.Length; i++)
            Constants[coordinates[i].Index] = coordinates[i].FromFree(free[i]);
    }

    private double At(double[] free)
    {
        Place(free);
        return evidence(Constants);
    }

    private double Beside(int i, double first, int j = 0, double second = 0)
    {
        point.CopyTo(trial, 0);
        trial[i] += first;
        trial[j] += second;
        return At(trial);
    }

    private bool TryDifferences(double height)
    {
        int n = point.Length;
        for (int i = 0; i < n; i++)
        {
            (double up, double down) = (Beside(i, Step), Beside(i, -Step));
            gradient[i] = (8 * (up - down) - (Beside(i, 2 * Step) - Beside(i, -2 * Step))) / (12 * Step);
            hessian[i * n + i] = (up - 2 * height + down) / (Step * Step);
            for (int j = 0; j < i; j++)
            {
                double along = (Beside(i, Step, j, Step) - 2 * height + Beside(i, -Step, j, -Step)) / (Step * Step);
                hessian[i * n + j] = hessian[j * n + i] = (along - hessian[i * n + i] - hessian[j * n + j]) / 2;
            }
        }

        return Jet.IsFinite(gradient) && Jet.IsFinite(hessian);
    }

    /// <summary>Takes Newton's step, damped until it gains, and cut short at the first end that it meets.</summary>
    private bool TryAdvance(ref double height, out bool settled)
    {
        settled = false;
        for (double damping = 1e-9; damping < 1e12; damping *= 4)
        {
            if (!TrySolve(damping))
                continue;
            double share = 1, longest = 0, gain = 0;
            for (int i = 0; i < point.Length; i++)
            {
                (longest, gain) = (Math.Max(longest, Math.Abs(move[i])), gain + move[i] * gradient[i]);
                share = move[i] == 0 ? share : Math.Min(share, (coordinates[i].End(move[i]) - point[i]) / move[i]);
            }

            if (longest > LongestMove)
                continue;
            for (int i = 0; i < point.Length; i++)
                trial[i] = coordinates[i].Snap(point[i] + share * move[i]);
            double reached = At(trial);
            if (!(reached > height - 1e-10 - 1e-14 * Math.Abs(height)))
                continue;
            trial.CopyTo(point, 0);
            (height, settled) = (reached, gain < 1e-13 + 1e-24 * height * height && damping < 1);
            return true;
        }

        return false;
    }

    /// <summary>Solves for the damped step, holding each coordinate that it would push beyond its end. False if it is no ascent.</summary>
    private bool TrySolve(double damping)
    {
        int n = point.Length;
        for (int i = 0; i < n; i++)
            held[i] = point[i] == coordinates[i].End(gradient[i]);
        for (bool again = true; again;)
        {
            for (int k = 0; k < system.Length; k++)
            {
                (int i, int j) = Math.DivRem(k, n);
                system[k] = held[i] || held[j] ? i == j ? 1 : 0 : (i == j ? damping : 0) - hessian[k];
                move[i] = held[i] ? 0 : gradient[i];
            }

            if (!factors.TryFactor(system, 0, gradient))
                return false;
            factors.Solve(move);
            again = false;
            for (int i = 0; i < n && !again; i++)
                held[i] |= again = move[i] != 0 && point[i] == coordinates[i].End(move[i]);
        }

        return true;
    }

    /// <summary>Whether a long step toward an end at which there is no proper prior loses nothing.</summary>
    private bool IsDegenerate(double height)
    {
        for (int i = 0; i < point.Length; i++)
        {
            if ((coordinates[i].IsOpenBelow && Beside(i, -LongestMove) > height - 1e-6)
                || (coordinates[i].IsOpenAbove && Beside(i, LongestMove) > height - 1e-6))
                return true;
        }

        return false;
    }

    /// <summary>A constant on the unconstrained scale of its domain. On the real line it is measured in widths of its range.</summary>
    private sealed class Coordinate(int index, HyperRule range, Bounds domain)
    {
        private readonly double unit = domain.IsLine ? range.Upper - range.Lower : 1;

        public int Index => index;

        public bool IsOpenBelow => range.Lower <= domain.Lower;

        public bool IsOpenAbove => range.Upper >= domain.Upper;

        public double ToFree(double value) => Snap(domain.ToFree(value) / unit);

        public double FromFree(double free) => free == End(-1) ? range.Lower : free == End(1) ? range.Upper : domain.FromFree(free * unit);

        public double End(double direction) => domain.ToFree(direction < 0 ? range.Lower : range.Upper) / unit;

        /// <summary>The end, for a coordinate that is beyond it or within rounding of it.</summary>
        public double Snap(double free) => free < End(-1) + 1e-12 ? End(-1) : free > End(1) - 1e-12 ? End(1) : free;
    }
}
