using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.MaximumLikelihood;

/// <summary>The quadratic model of a function in the unconstrained coordinates of its unknowns, and the step to that model's top.</summary>
internal sealed class NewtonStep(int[] unknowns, Bounds[] bounds)
{
    private const double Epsilon = 2.3e-16;
    private readonly DerivativeLayout layout = new(bounds.Length);
    private readonly Cholesky factors = new(unknowns.Length);
    private readonly double[] jacobians = new double[unknowns.Length];
    private readonly double[] information = new double[unknowns.Length * unknowns.Length];
    private readonly double[] scales = new double[unknowns.Length];
    private readonly double[] step = new double[unknowns.Length];
    private readonly double[] lastPivots = new double[unknowns.Length];

    /// <summary>The step for each unknown.</summary>
    public ReadOnlySpan<double> Step => step;

    /// <summary>Whether the function is strictly concave here. If not, the step is damped until it leads uphill.</summary>
    public bool IsConcave { get; private set; }

    /// <summary>gradient · step: twice the gain that the model promises, or the step's squared length in standard errors.</summary>
    public double Decrement { get; private set; }

    /// <summary>The decrement of a step by the last digit of each unknown.</summary>
    public double Resolution { get; private set; }

    /// <summary>The greatest relative change of a pivot since the last point; ∞ unless the function was concave at both.</summary>
    public double CurvatureChange { get; private set; }

    /// <summary>The step's largest component on a logarithmic scale.</summary>
    public double LogLength { get; private set; }

    /// <inheritdoc cref="Models.Model.Leverage"/>
    public double[] Leverage { get; set; } = [];

    public void Reset() => IsConcave = false;

    public void Compute(ReadOnlySpan<double> point, ReadOnlySpan<double> jet)
    {
        int size = unknowns.Length;
        Resolution = 0;
        for (int a = 0; a < size; a++)
        {
            int i = unknowns[a];
            double jacobian = jacobians[a] = bounds[i].Jacobian(point[i]);
            step[a] = jet[DerivativeLayout.First(i)] * jacobian;
            for (int b = 0; b <= a; b++)
                information[a * size + b] = -jet[layout.Second(i, unknowns[b])] * jacobian * jacobians[b];

            // Formulas take the logarithm of a positive parameter, whose last digit is the coarser the larger it is.
            double digit = Epsilon * point[i] / jacobian * (bounds[i].IsLine ? 1 : 1 + Math.Abs(Math.ILogB(jacobian)));
            Resolution += Math.Abs(information[a * size + a]) * digit * digit;
            double diagonal = information[a * size + a] -= step[a] * jacobian * bounds[i].LogJacobianSlope(point[i]);

            // Where the function is straight, its slope gives the only scale.
            double floor = bounds[i].IsLine ? diagonal == 0 ? step[a] * step[a] : 0 : 1e-3 * Math.Abs(step[a]);
            scales[a] = Math.Max(Math.Max(Math.Abs(diagonal), floor), 1e-290);
        }

        Factor();
        factors.Solve(step);
        Decrement = Slope(point, jet);
        LogLength = 0;
        for (int a = 0; a < size; a++)
            LogLength =
                Math.Max(LogLength, Math.Abs(step[a]) * (!bounds[unknowns[a]].IsLine ? 1 : Leverage is [] ? 0 : Leverage[unknowns[a]]));
    }

    /// <summary>The derivative along the step, at any point.</summary>
    public double Slope(ReadOnlySpan<double> point, ReadOnlySpan<double> jet)
    {
        double slope = 0;
        for (int a = 0; a < unknowns.Length; a++)
            slope += jet[DerivativeLayout.First(unknowns[a])] * bounds[unknowns[a]].Jacobian(point[unknowns[a]]) * step[a];
        return slope;
    }

    /// <summary>Writes the inverse of minus the Hessian in all the declared parameters, which is exact where the gradient is 0.</summary>
    /// <returns>The logarithm of its determinant over the unknowns.</returns>
    public double Invert(Span<double> covariance)
    {
        Span<double> column = stackalloc double[unknowns.Length];
        double logDeterminant = 0;
        for (int a = 0; a < unknowns.Length; a++)
        {
            column.Clear();
            column[a] = 1;
            factors.Solve(column);
            for (int b = 0; b < unknowns.Length; b++)
                covariance[unknowns[a] * bounds.Length + unknowns[b]] = column[b] * jacobians[a] * jacobians[b];
            logDeterminant += 2 * Math.Log(jacobians[a] / Math.Sqrt(factors.Pivots[a]));
        }

        return logDeterminant;
    }

    /// <summary>Whether the unknown at this position moves along a direction in which the function has no curvature.</summary>
    public bool IsOnRidge(int position)
    {
        Span<double> column = stackalloc double[unknowns.Length];
        column[position] = scales[position];
        factors.Solve(column);
        return !(column[position] < 1e6);
    }

    private void Factor()
    {
        bool wasConcave = IsConcave;
        IsConcave = factors.TryFactor(information, 0, scales);
        CurvatureChange = IsConcave && wasConcave ? 0 : double.PositiveInfinity;
        if (IsConcave)
        {
            for (int a = 0; a < lastPivots.Length; a++)
            {
                CurvatureChange = Math.Max(CurvatureChange, Math.Abs(factors.Pivots[a] / lastPivots[a] - 1));
                lastPivots[a] = factors.Pivots[a];
            }

            return;
        }

        // Twice a shift that suffices keeps the matrix well away from singular.
        double shift = Cholesky.LeastPivot;
        while (shift < 1e300 && !factors.TryFactor(information, shift, scales))
            shift *= shift < 1e3 ? 3 : 1e3;
        factors.TryFactor(information, 2 * shift, scales);
    }
}
