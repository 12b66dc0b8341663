using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.MaximumLikelihood;

/// <summary>Maximises a function of the unknown parameters by Newton's method with a line search, in unconstrained coordinates.</summary>
/// <remarks>
/// A small gradient proves nothing, since it also vanishes on the way to a boundary. There, however, the curvature shrinks by a
/// constant factor at each step, while at a maximum it settles. So a maximum is accepted only when the curvature has settled.
/// </remarks>
/// <param name="unknowns">The indices of the parameters that vary.</param>
/// <param name="bounds">The range of each of the parameters.</param>
internal sealed class ModeFinder(int[] unknowns, Bounds[] bounds)
{
    /// <summary>Second derivatives go as 1 / θ², so they leave the range of a double where θ passes this or its reciprocal.</summary>
    public const double Largest = 1e150;

    private const double FirstReach = 2;
    private const double NearlyFlat = 1e-4;
    private readonly DerivativeLayout layout = new(bounds.Length);
    private readonly NewtonStep newton = new(unknowns, bounds);
    private readonly double[] covariance = new double[bounds.Length * bounds.Length];
    private readonly double[] origin = new double[bounds.Length];
    private readonly double[] anchor = new double[bounds.Length];
    private readonly double[] nextAnchor = new double[bounds.Length];
    private double[] point = new double[bounds.Length];
    private double[] trial = new double[bounds.Length];
    private double[] jet = new double[new DerivativeLayout(bounds.Length).Length(2)];
    private double[] trialJet = new double[new DerivativeLayout(bounds.Length).Length(2)];
    private double reach;

    /// <summary>The steps after which a search gives up. A curved ridge can take hundreds.</summary>
    public int MostSteps { get; init; } = 600;

    /// <inheritdoc cref="Models.Model.Leverage"/>
    public double[] Leverage { init => newton.Leverage = value; }

    /// <summary>All the parameters where the search ended.</summary>
    public ReadOnlySpan<double> Point => point;

    public double Value => jet[0];

    /// <summary>At a maximum, the inverse of minus the Hessian, by rows, over all the declared parameters; 0 for a known one.</summary>
    public ReadOnlySpan<double> Covariance => covariance;

    /// <summary>The logarithm of the determinant of <see cref="Covariance"/> over the unknowns.</summary>
    public double LogDeterminant { get; private set; }

    public ModeStatus Maximise(Objective objective, ReadOnlySpan<double> start)
    {
        if (!Begin(objective, start))
            return ModeStatus.NoStart;

        (double last, int idle, bool anchored) = (double.PositiveInfinity, 0, false);
        for (int steps = 1; steps <= MostSteps; steps++)
        {
            newton.Compute(point, jet);
            double decrement = newton.Decrement;
            bool settled = newton.CurvatureChange < 0.01 + Math.Sqrt(newton.Resolution);

            // Noisy derivatives may keep the decrement from falling further. The step is then short, as none toward a boundary is.
            bool nearEnough = settled && decrement < 1e-9 && newton.LogLength < 1e-3;
            if ((settled && decrement < 1e-18 + 4 * newton.Resolution) || (nearEnough && decrement > last / 4))
                return Finish();

            idle = decrement < 1e-12 ? idle + 1 : 0;
            if (idle > 4)
                return ModeStatus.Flat;
            if (!anchored)
                anchored = MoveAnchor(steps, decrement);
            if (!Advance(objective))
                return nearEnough ? Finish() : decrement < NearlyFlat ? ModeStatus.Flat : ModeStatus.Rising;
            last = decrement;
        }

        return last < NearlyFlat ? ModeStatus.Flat : ModeStatus.Rising;
    }

    /// <summary>Takes a point that is known to be the maximum, as from a closed form, and finds the curvature there.</summary>
    public ModeStatus Accept(Objective objective, ReadOnlySpan<double> mode)
    {
        if (!Begin(objective, mode))
            return ModeStatus.NoStart;
        newton.Compute(point, jet);
        LogDeterminant = newton.Invert(covariance);
        return newton.IsConcave ? ModeStatus.Found : ModeStatus.Flat;
    }

    /// <summary>At a maximum, the delta method's standard error of a function with this jet.</summary>
    public double StandardError(ReadOnlySpan<double> function) => Jet.StandardError(function, covariance, unknowns, bounds.Length);

    /// <summary>After a search without a maximum: 1 if this unknown ran up, late or over the whole search, −1 if down, else 0.</summary>
    public int Drift(int position, bool late)
    {
        int i = unknowns[position];
        double from = late ? anchor[i] : origin[i];
        double moved = bounds[i].ToFree(point[i]) - bounds[i].ToFree(from);
        double notable = bounds[i].IsLine
            ? Math.Max(0.25 * Math.Abs(from), 1e-3 / Math.Sqrt(Math.Abs(jet[layout.Second(i, i)]) + 1e-300))
            : 0.5;
        return Math.Abs(moved) > notable ? Math.Sign(moved) : 0;
    }

    /// <inheritdoc cref="NewtonStep.IsOnRidge"/>
    public bool IsOnRidge(int position) => newton.IsOnRidge(position);

    /// <summary>The rounding error of <see cref="Value"/>, from its scatter over nearby points. Far out, formulas may cancel.</summary>
    public double Noise(Objective objective)
    {
        double noise = 0;
        for (int k = 1; k <= 4; k++)
        {
            point.CopyTo(trial, 0);
            foreach (int i in unknowns)
                trial[i] *= 1 + k * (i + 1.3) * 1e-14;
            if (EvaluateTrial(objective))
                noise = Math.Max(noise, Math.Abs(trialJet[0] - jet[0]));
        }

        return noise;
    }

    private bool Begin(Objective objective, ReadOnlySpan<double> start)
    {
        start.CopyTo(trial);
        start.CopyTo(origin);
        start.CopyTo(anchor);
        start.CopyTo(nextAnchor);
        reach = FirstReach;
        newton.Reset();
        bool valid = EvaluateTrial(objective);
        TakeTrial();
        return valid;
    }

    private ModeStatus Finish()
    {
        // A peak no wider than the parameters' last digits is made by rounding, on the way to a spike.
        if (newton.Resolution > 0.1)
            return ModeStatus.Rising;
        LogDeterminant = newton.Invert(covariance);
        foreach (int i in unknowns)
        {
            if (!bounds[i].IsLine && !(Math.Sqrt(covariance[i * bounds.Length + i]) < 1e5 * bounds[i].Jacobian(point[i])))
                return ModeStatus.Flat;
        }

        PlaceTrial(1);
        trial.CopyTo(point, 0);
        return ModeStatus.Found;
    }

    /// <summary>Keeps a point from which the late drift shows: where the function became nearly level, or else about half way.</summary>
    private bool MoveAnchor(int steps, double decrement)
    {
        if (decrement < NearlyFlat)
        {
            point.CopyTo(anchor, 0);
            return true;
        }

        if (int.IsPow2(steps))
        {
            nextAnchor.CopyTo(anchor, 0);
            point.CopyTo(nextAnchor, 0);
        }

        return false;
    }

    private bool Advance(Objective objective)
    {
        double decrement = newton.Decrement;
        double length = Math.Min(1, reach / newton.LogLength);
        for (int tries = 0; tries < 50 && decrement < double.PositiveInfinity; tries++, length *= tries < 4 ? 0.4 : 0.1)
        {
            double promised = length * decrement;
            if (TryTrial(objective, length) && IsProgress(promised))
            {
                bool isWall = tries == 0 && promised > 1e3 && trialJet[0] - jet[0] > 0.6 * promised;
                reach = tries == 0 && length < 1 ? Math.Min(2 * reach, 32) : FirstReach;
                TakeTrial();

                // Down a wall such as −e^x Newton's steps all have length 1, so they are doubled while that pays.
                while (isWall && length * newton.LogLength < 32 && TryTrial(objective, length) && trialJet[0] > jet[0])
                {
                    TakeTrial();
                    length *= 2;
                }

                return true;
            }

            if (promised < 1e-14)
                break;
        }

        return false;
    }

    /// <summary>Armijo's test; or, where the gain is lost in the value's rounding, that the slope along the step has fallen.</summary>
    private bool IsProgress(double promised)
    {
        double gain = trialJet[0] - jet[0];
        double noise = 1e-9 * (1 + Math.Abs(jet[0])) + newton.Resolution;
        return gain > 1e-4 * promised
            || (promised < 1e3 * noise && gain > -1e3 * noise
                && (newton.Decrement < 1e-18 + 4 * newton.Resolution || Math.Abs(newton.Slope(trial, trialJet)) < 0.9 * newton.Decrement));
    }

    private bool TryTrial(Objective objective, double length)
    {
        PlaceTrial(length);

        // Close to the top, a closed form's own rounding would undo the step.
        if (newton.Decrement > NearlyFlat + 1e4 * Math.Min(newton.Resolution, 1))
            objective.Improve(trial);
        return EvaluateTrial(objective);
    }

    private void PlaceTrial(double length)
    {
        point.CopyTo(trial, 0);
        for (int a = 0; a < unknowns.Length; a++)
            trial[unknowns[a]] = bounds[unknowns[a]].Move(point[unknowns[a]], length * newton.Step[a]);
    }

    private bool EvaluateTrial(Objective objective)
    {
        foreach (int i in unknowns)
        {
            if (!bounds[i].Contains(trial[i]) || Math.Abs(trial[i]) > Largest || bounds[i].Jacobian(trial[i]) < 1 / Largest)
                return false;
        }

        objective.Evaluate(trial, trialJet);
        double sum = trialJet[0];
        foreach (int i in unknowns)
        {
            sum += trialJet[DerivativeLayout.First(i)];
            foreach (int j in unknowns)
                sum += trialJet[layout.Second(i, j)];
        }

        return double.IsFinite(sum);
    }

    private void TakeTrial() => (point, trial, jet, trialJet) = (trial, point, trialJet, jet);
}
