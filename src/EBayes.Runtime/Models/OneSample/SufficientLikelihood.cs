using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;

namespace EBayes.OneSample;

/// <summary>r · ln m − m · T + constant: the log-likelihood of a form's parameter, with no pass over the data.</summary>
internal readonly struct SufficientLikelihood(Kernels kernels, ExponentialForm form, int formIndex, Statistic statistic, double constant)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Values<T>(ReadOnlySpan<T> parameters) where T : struct, IReal<T>
    {
        T logMultiplier = kernels.Get<T>().Form(formIndex).LogMultiplier(parameters);
        T multiplier = form.Power == 1 ? parameters[form.Parameter] : T.Exp(logMultiplier);
        return statistic.Failures * logMultiplier - multiplier * statistic.Total + constant;
    }

    /// <summary>Writes the value and its derivatives into cleared sums.</summary>
    public void Derivatives(int order, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        if (order > 0 && double.IsNaN(form.Power))
            AddThroughMedian(order, parameters, sums);
        else if (order > 0)
            WritePower(order, parameters[form.Parameter], sums);
        sums[0] = Values(point).Value;
    }

    private void WritePower(int order, double theta, Span<double> sums)
    {
        (int i, double k, double r) = (form.Parameter, form.Power, statistic.Failures);
        double exposure = Math.Pow(theta, k) * statistic.Total;
        sums[DerivativeLayout.First(i)] = k * (r - exposure) / theta;
        if (order >= 2)
            sums[kernels.Layout.Second(i, i)] = -k * (r + (k - 1) * exposure) / theta / theta;
        if (order == 3)
            sums[kernels.Layout.Third(i, i, i)] = k * (2 * r - (k - 1) * (k - 2) * exposure) / theta / theta / theta;
    }

    /// <summary>For any m: r failures at one time x, with T / g(x) − r units censored there, have the same statistic.</summary>
    private void AddThroughMedian(int order, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        DistributionKernel<Scalar> kernel = kernels.Get<Scalar>();
        double median = kernel.Quantile(Math.Log(2), point).Value;
        double units = statistic.Total / kernel.Form(formIndex).Term(median, point).Value;
        kernels.Add(Term.Density, order, median, statistic.Failures, parameters, sums);
        kernels.Add(form.Tail.ToTerm(), order, median, units - statistic.Failures, parameters, sums);
    }
}
