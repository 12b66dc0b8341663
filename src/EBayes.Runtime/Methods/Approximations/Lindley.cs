using EBayes.Compiled;
using EBayes.Priors;
using EBayes.Requests;

namespace EBayes.Approximations;

/// <summary>Lindley's formula at any vector width: E[u] ≈ u + ½ Σ (u_ij + 2 u_i ρ_j) s_ij + ½ Σ L_ijk s_ij s_kl u_l.</summary>
/// <remarks>
/// It is taken at the maximum likelihood estimate, in the declared parameters, with s the inverse information and ρ the log prior.
/// Spans cover all the parameters; the covariance s is by rows, and entries of known parameters are not read.
/// </remarks>
internal sealed class Lindley<T> where T : struct, IReal<T>
{
    private readonly DerivativeLayout layout;
    private readonly int[] unknowns;
    private readonly MarginalPrior[] priors;
    private readonly T[] covariance;
    private readonly T[] shift;
    private T target;
    private T drift;
    private T variance;

    public Lindley(Request request)
    {
        layout = request.Model.Layout;
        unknowns = request.Unknowns;
        priors = request.CreatePosterior().Priors;
        covariance = new T[layout.Parameters * layout.Parameters];
        shift = new T[layout.Parameters];
    }

    /// <summary>Finds the factor of each u_l, which is the approximate posterior mean of that parameter less its estimate.</summary>
    /// <param name="estimate">The maximum likelihood estimate, which must lie inside the priors' supports.</param>
    /// <param name="inverseInformation">s.</param>
    /// <param name="sums">The log-likelihood's derivatives to third order.</param>
    public void Expand(ReadOnlySpan<T> estimate, ReadOnlySpan<T> inverseInformation, ReadOnlySpan<T> sums)
    {
        inverseInformation.CopyTo(covariance);
        Array.Clear(shift);
        for (int a = 0; a < unknowns.Length; a++)
        {
            int k = unknowns[a];
            T pull = priors[a].Slope(estimate[k]);
            foreach (int i in unknowns)
            {
                foreach (int j in unknowns)
                    pull += 0.5 * sums[layout.Third(i, j, k)] * Covariance(i, j);
            }

            foreach (int l in unknowns)
                shift[l] += pull * Covariance(k, l);
        }
    }

    /// <summary>Chooses the target ψ, by its jet. For u = φ(ψ) the formula is then φ + φ′ · drift + ½ φ″ · variance.</summary>
    public void Aim(ReadOnlySpan<T> jet)
    {
        (target, drift, variance) = (jet[0], 0, 0);
        foreach (int i in unknowns)
        {
            drift += jet[DerivativeLayout.First(i)] * shift[i];
            foreach (int j in unknowns)
            {
                drift += 0.5 * jet[layout.Second(i, j)] * Covariance(i, j);
                variance += jet[DerivativeLayout.First(i)] * Covariance(i, j) * jet[DerivativeLayout.First(j)];
            }
        }
    }

    /// <summary>The expectation of ψ^p · e^(qψ) · (ln ψ)^m with the logarithm of its absolute value; NaN where it is not real.</summary>
    public T Expect(Moment moment, out T log)
    {
        // φ = w · b, where w holds the factors that may be 0, and b = ψ^power · e^(qψ) is differentiated through its logarithm.
        bool polynomial = moment is { Power: 1 or 2, Logs: 0 };
        double power = polynomial ? 0 : moment.Power;
        T logFactor = moment.Rate * target, slope = moment.Rate, bend = 0, sign = 1;
        if (power != 0)
        {
            logFactor += power * T.Log(T.Abs(target));
            slope += power / target;
            bend = -power / (target * target);
            sign = T.Choose(target < 0, Math.Pow(-1, power), 1);
        }

        T correction = slope * drift + 0.5 * (slope * slope + bend) * variance;
        if (!polynomial && moment.Logs == 0)
        {
            log = logFactor + T.Choose(correction > -1, T.Log1P(correction), T.Log(-1 - correction));
            return sign * T.Exp(logFactor) * (1 + correction);
        }

        (T w, T first, T second) = polynomial ? Powers(target, (int)moment.Power) : LogPowers(moment.Logs);
        T sum = w * (1 + correction) + first * (drift + slope * variance) + 0.5 * second * variance;
        log = logFactor + T.Log(T.Abs(sum));
        return sign * T.Exp(logFactor) * sum;
    }

    /// <summary>x^n and its first two derivatives.</summary>
    private static (T Value, T First, T Second) Powers(T x, int n)
    {
        T value = 1, first = 0, second = 0;
        for (int i = 0; i < n; i++)
            (value, first, second) = (value * x, first * x + value, second * x + 2 * first);
        return (value, first, second);
    }

    private (T Value, T First, T Second) LogPowers(int n)
    {
        (T value, T first, T second) = Powers(T.Log(target), n);
        return (value, first / target, (second - first) / (target * target));
    }

    private T Covariance(int i, int j) => covariance[i * layout.Parameters + j];
}
