using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Quadrature;

namespace EBayes.OneSample;

/// <summary>Chebyshev series for <see cref="FormSums{T}"/> in the one other unknown, on its unconstrained scale.</summary>
/// <remarks>Each lane has its own range and degree. A lane whose series fails its checks covers nothing.</remarks>
internal sealed class FormInterpolant<T>(int parameter, Bounds domain, int parameters) where T : struct, IReal<T>
{
    private const int Nodes = 32;

    /// <summary>The error allowed in the log-likelihood, beyond the rounding that a pass has too.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The range's half-width in standard errors. A proposal spreads √2 times as far as the posterior.</summary>
    private const double Reach = 7;

    private const int Attempts = 4;

    private static readonly double[] Weights =
        [.. Enumerable.Range(0, Nodes * Nodes).Select(i => Chebyshev.Transform(i / Nodes, i % Nodes, Nodes))];

    private readonly FormSums<T>[] series = new FormSums<T>[Nodes];
    private readonly FormSums<T>[] values = new FormSums<T>[Nodes];
    private readonly FormSums<T>[] powers = new FormSums<T>[Nodes];
    private readonly T[] trial = new T[parameters];
    private T centre;
    private T inverseWidth;
    private T limit;
    private int length;

    /// <summary>Where the series is compared with a pass: between nodes, near both ends and inside.</summary>
    private static ReadOnlySpan<double> Checks => [-0.998, -0.38, 0, 0.71, 0.998];

    public void Fit(in FormPass<T> pass, T failures, ReadOnlySpan<T> point, T scale)
    {
        point.CopyTo(trial);
        centre = domain.ToFree(point[parameter]);
        T width = Reach * scale / T.Exp(domain.LogJacobian(centre));

        // A shape's terms e^(shape · y) are regular only within π/2 of the real axis of ln shape, which limits the useful width.
        if (!domain.IsLine)
            width = T.Min(width, 1.5);

        T failed = 0;
        for (int attempt = 0; attempt < Attempts && (attempt == 0 || T.Any(failed)); attempt++)
        {
            width = T.Choose(failed, 0.6 * width, width);
            failed = ~Interpolate(pass, failures, width) & width > 0;
        }

        (inverseWidth, limit) = (1 / width, T.Choose(failed, -1, 1));
    }

    /// <summary>The sums at a value of the unknown. They have no meaning in the lanes that the series does not cover.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FormSums<T> Sums(T value, out T uncovered)
    {
        T t = (domain.ToFree(value) - centre) * inverseWidth;
        uncovered = T.Abs(t) > limit;
        return Evaluate(t);
    }

    /// <summary>Fits the series, and gives the mask of lanes in which it is accurate.</summary>
    private T Interpolate(in FormPass<T> pass, T failures, T width)
    {
        T size = 0;
        for (int node = 0; node < Nodes; node++)
        {
            values[node] = Exact(pass, width * Chebyshev.Node(node, Nodes));
            size = T.Max(size, Effect(values[node], failures));
        }

        Transform();
        T tolerance = Tolerance + 3e-14 * size;
        T accurate = Truncate(failures, 0.5 * tolerance);
        ExpandInPowers();
        foreach (double t in Checks)
        {
            (FormSums<T> exact, FormSums<T> fitted) = (Exact(pass, width * t), Evaluate(t));
            accurate &= Effect(new(exact.A - fitted.A, exact.B - fitted.B), failures) < tolerance;
        }

        return accurate;
    }

    private void Transform()
    {
        for (int k = 0; k < Nodes; k++)
        {
            (T a, T b) = (0, 0);
            for (int node = 0; node < Nodes; node++)
            {
                double weight = Weights[k * Nodes + node];
                (a, b) = (a + weight * values[node].A, b + weight * values[node].B);
            }

            series[k] = new(a, b);
        }
    }

    /// <summary>Drops each lane's negligible terms, and gives the mask of lanes in which the last few were among them.</summary>
    private T Truncate(T failures, T budget)
    {
        (T dropped, T converged) = (0, 0);
        length = 2;
        for (int k = Nodes - 1; k > 0; k--)
        {
            dropped += Effect(series[k], failures);
            T needed = dropped > budget;
            series[k] = FormSums<T>.Choose(needed, series[k], default);
            if (k == Nodes - 2)
                converged = dropped <= budget;
            if (T.Any(needed))
                length = Math.Max(length, (k | 1) + 1);
        }

        return converged;
    }

    /// <summary>Powers of t take half the work to sum. They lose nothing where the series falls fast, as the checks confirm.</summary>
    private void ExpandInPowers()
    {
        Array.Clear(powers);
        for (int k = 0; k < length; k++)
        {
            double factor = k == 0 ? 1 : 1L << (k - 1);
            for (int power = k; power >= 0; power -= 2)
            {
                powers[power] = new(powers[power].A + factor * series[k].A, powers[power].B + factor * series[k].B);
                factor = power < 2 ? 0 : -factor * power * (power - 1) / ((k - power + 2) * (k + power - 2));
            }
        }
    }

    /// <summary>What changes in A and B do to the log-likelihood where the chain lives, with m · e^B near r.</summary>
    private static T Effect(FormSums<T> change, T failures) => T.Abs(change.A) + (failures + 1) * T.Abs(change.B);

    private FormSums<T> Exact(in FormPass<T> pass, T offset)
    {
        trial[parameter] = domain.FromFree(centre + offset);
        return pass.Sums(trial);
    }

    /// <summary>Horner's rule on the even and the odd powers apart, which halves the wait for each product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FormSums<T> Evaluate(T t)
    {
        ReadOnlySpan<FormSums<T>> terms = powers.AsSpan(0, length);
        T square = t * t, evenA = 0, evenB = 0, oddA = 0, oddB = 0;
        for (int k = terms.Length - 1; k > 0; k -= 2)
        {
            oddA = T.MultiplyAdd(oddA, square, terms[k].A);
            oddB = T.MultiplyAdd(oddB, square, terms[k].B);
            evenA = T.MultiplyAdd(evenA, square, terms[k - 1].A);
            evenB = T.MultiplyAdd(evenB, square, terms[k - 1].B);
        }

        return new(T.MultiplyAdd(oddA, t, evenA), T.MultiplyAdd(oddB, t, evenB));
    }
}
