using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Requests;
using EBayes.Studies.Designs;

namespace EBayes.Studies.Fitting;

/// <summary>Newton's method with step halving, on the generated derivatives, for a sample in each lane.</summary>
/// <remarks>
/// A bounded parameter moves on the scale of its logarithm or logit. A lane that is slow to settle, as on a ridge toward a boundary, is
/// given up, and the single fit then says why it has no estimate.
/// </remarks>
internal sealed class NewtonSolver<T>(Request request, SampleSource<T> source)
    : LaneSolver<T>(request.Known.Length) where T : struct, IReal<T>
{
    private const int MostPasses = 30;

    /// <summary>The step, in standard errors and in log units, after which the error is its square.</summary>
    private const double LastStep = 1e-8;

    /// <summary>The greatest standard error of a sharp maximum, in log units.</summary>
    private const double SharpError = 0.5;

    private readonly DistributionKernel<T> kernel = request.Model.Distribution.Kernel<T>();
    private readonly DerivativeLayout layout = request.Model.Layout;
    private readonly int[] unknowns = request.Unknowns;
    private readonly Domain[] domains = [.. request.Unknowns.Select(i => request.Model.Parameters[i].Domain)];
    private readonly T[] sums = new T[request.Model.Layout.Length(2)];
    private readonly T[] trial = new T[request.Known.Length];
    private readonly T[] steps = new T[request.Known.Length];
    private readonly T[] inverse = new T[request.Known.Length * request.Known.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override T Solve()
    {
        SampleBatch<T> samples = source.Samples();
        source.Truth.CopyTo(Parameters, 0);
        source.Truth.CopyTo(trial, 0);
        steps.AsSpan().Clear();
        T best = double.NegativeInfinity;
        T solved = 0;
        for (int pass = 0; pass < MostPasses && T.Any(~solved); pass++)
        {
            sums.AsSpan().Clear();
            samples.AddLogLikelihood(kernel, 2, trial, sums);
            T taken = sums[0] >= best - 1e-11 * (1 + T.Abs(best)) & ~solved;
            best = T.Choose(taken, sums[0], best);
            foreach (int i in unknowns)
                Parameters[i] = T.Choose(taken, trial[i], Parameters[i]);

            T arrived = Propose(taken) & taken;
            solved |= arrived;
            for (int k = 0; k < unknowns.Length; k++)
            {
                int i = unknowns[k];
                trial[i] = Moved(domains[k], Parameters[i], steps[k]);
                Parameters[i] = T.Choose(arrived, trial[i], Parameters[i]);
            }
        }

        // With three or more unknowns, the likelihood often rises again toward a boundary unless its maximum is sharp. A single fit looks.
        for (int k = 0; k < unknowns.Length && unknowns.Length > 2; k++)
        {
            int i = unknowns[k];
            if (domains[k] != Domain.Real)
                solved &= T.Sqrt(Covariance[i * (trial.Length + 1)]) < SharpError * Jacobian(domains[k], Parameters[i]);
        }

        return solved & Lane.IsFinite(best);
    }

    /// <summary>d value / d free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Jacobian(Domain domain, T value) =>
        domain == Domain.Real ? 1 : domain == Domain.UnitInterval ? value * (1 - value) : value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Moved(Domain domain, T value, T step)
    {
        if (domain == Domain.Real)
            return value + step;
        T scaled = value * T.Exp(step);
        return domain == Domain.UnitInterval ? scaled / (1 - value + scaled) : scaled;
    }

    /// <summary>
    /// Sets a new step where the last was taken, and halves it elsewhere. Gives the mask of lanes whose new step is the last.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Propose(T taken)
    {
        int size = unknowns.Length;
        Span<T> matrix = inverse;
        for (int k = 0; k < size; k++)
        {
            T value = trial[unknowns[k]];
            for (int l = 0; l < size; l++)
                matrix[k * size + l] =
                    -sums[layout.Second(unknowns[k], unknowns[l])] * Jacobian(domains[k], value) * Jacobian(domains[l], trial[unknowns[l]]);

            // The change of scale adds a term with the gradient. By its absolute value it only ever shortens the step.
            if (domains[k] != Domain.Real)
                matrix[k * size + k] += T.Abs(Gradient(k));
        }

        T last = Invert(matrix, size);
        for (int k = 0; k < size; k++)
        {
            T step = 0;
            for (int l = 0; l < size; l++)
            {
                step += matrix[k * size + l] * Gradient(l);
                ref T covariance = ref Covariance[unknowns[k] * trial.Length + unknowns[l]];
                T declared = matrix[k * size + l] * Jacobian(domains[k], trial[unknowns[k]]) * Jacobian(domains[l], trial[unknowns[l]]);
                covariance = T.Choose(taken, declared, covariance);
            }

            T error = T.Sqrt(matrix[k * size + k]);
            last &= T.Abs(step) < LastStep * (domains[k] == Domain.Real ? error : T.Min(error, 1));
            steps[k] = T.Choose(taken, domains[k] == Domain.Real ? step : T.Min(2, T.Max(-2, step)), 0.25 * steps[k]);
        }

        return last;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Gradient(int k) => sums[DerivativeLayout.First(unknowns[k])] * Jacobian(domains[k], trial[unknowns[k]]);

    /// <summary>Inverts in place by Gauss and Jordan's sweeps, and gives the mask of lanes that were clearly positive definite.</summary>
    /// <remarks>A negative pivot changes sign, so that the step still leads uphill.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Invert(Span<T> matrix, int size)
    {
        T definite = T.FromBits(ulong.MaxValue);
        for (int k = 0; k < size; k++)
        {
            T jacobian = Jacobian(domains[k], trial[unknowns[k]]);
            T diagonal = sums[layout.Second(unknowns[k], unknowns[k])] * jacobian * jacobian;
            definite &= matrix[k * size + k] > 1e-7 * T.Abs(diagonal);
            T pivot = 1 / T.Abs(matrix[k * size + k]);
            matrix[k * size + k] = 1;
            for (int l = 0; l < size; l++)
                matrix[k * size + l] *= pivot;
            for (int row = 0; row < size; row++)
            {
                if (row == k)
                    continue;
                T factor = matrix[row * size + k];
                matrix[row * size + k] = 0;
                for (int l = 0; l < size; l++)
                    matrix[row * size + l] -= factor * matrix[k * size + l];
            }
        }

        return definite;
    }
}
