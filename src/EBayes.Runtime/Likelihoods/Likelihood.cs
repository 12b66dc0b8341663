using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Requests;

namespace EBayes.Likelihoods;

/// <summary>The log-likelihood of one sample after another, without combinatorial constants.</summary>
/// <remarks>Every method takes all the parameters, in declared order, with the known ones at their values.</remarks>
internal sealed class Likelihood
{
    /// <summary>Below this many rows a single fit is done sooner than its vector code could be compiled.</summary>
    private const int RowsWorthCompiling = 20_000;

    private readonly ExponentialForm[] forms;
    private readonly int[] unknowns;
    private readonly double[] known;
    private readonly int leastWideRows;
    private readonly Pass narrow;
    private Pass? wide;
    private Pass pass;
    private SufficientLikelihood sufficient;

    public Likelihood(Request request)
    {
        Model = request.Distribution;
        Kernels = new(Model);
        Evidence = new(Model, request.Known, request.AsPublished);
        forms = [.. Model.Forms];
        unknowns = request.Unknowns();
        known = request.Known;
        leastWideRows = request.Workload == Workload.Single ? RowsWorthCompiling : 0;
        pass = narrow = new Pass<Scalar>(Kernels);
    }

    public DistributionModel Model { get; }

    public Kernels Kernels { get; }

    public DerivativeLayout Layout => Kernels.Layout;

    public Evidence Evidence { get; }

    /// <summary>Whether this sample is worth vector code.</summary>
    public bool IsWide => pass != narrow;

    /// <summary>r and T, where there is one unknown and they are sufficient: the likelihood is then m^r · exp(−m · T).</summary>
    public Statistic? Statistic { get; private set; }

    /// <summary>The form that <see cref="Statistic"/> belongs to.</summary>
    public ExponentialForm? Form => Statistic is null ? null : forms[FormIndex];

    /// <summary>The index of a form whose parameter is unknown and has a closed-form maximum under this censoring, or −1.</summary>
    public int FormIndex { get; private set; } = -1;

    /// <summary>Whether the sample is known by its statistic alone, so that values lack the terms that are free of the unknown.</summary>
    public bool IsStatisticOnly { get; private set; }

    /// <summary>Takes a sample, which must not change while it is in use.</summary>
    public void Load(LifeData data)
    {
        Evidence.Load(data);
        pass = Evidence.Rows >= leastWideRows ? wide ??= Pass.Widest(Kernels) : narrow;
        (Statistic, IsStatisticOnly, FormIndex) = (null, data.Statistic is not null, FindForm());
        if (data.Statistic is { } given)
        {
            if (unknowns.Length != 1 || FormIndex < 0)
                throw new EBayesException($"No statistic (r, T) is sufficient for these unknowns of {Model.Word}. Give the times.");
            Reduce(given, 0);
        }
        else if (unknowns.Length == 1 && FormIndex >= 0 && Evidence.Impossible is null)
        {
            double total = pass.SumForm(FormIndex, false, Evidence.Failures, known)
                + pass.SumForm(FormIndex, false, Evidence[TailOf(forms[FormIndex])], known);

            // A total near the limits of a double is left to the pass, which works in logarithms.
            if (total is > 1e-290 and < 1e290 || Evidence.Rows == 0)
                Reduce(new((long)Evidence.Failures.Units, total), pass.SumForm(FormIndex, true, Evidence.Failures, known));
        }
    }

    public double Value(ReadOnlySpan<double> parameters)
    {
        double value = 0;
        Derivatives(0, parameters, new Span<double>(ref value));
        return value;
    }

    /// <summary>Writes the value and its derivatives to order 0, 2 or 3. Only those in the unknowns have a meaning.</summary>
    public void Derivatives(int order, ReadOnlySpan<double> parameters, Span<double> sums)
    {
        sums[..Layout.Length(order)].Clear();
        if (Statistic is not null)
        {
            sufficient.Derivatives(order, parameters, sums);
            return;
        }

        for (Term term = Term.Density; term <= Term.Cdf; term++)
        {
            if (Evidence[term].Count > 0)
                pass.Add(term, order, Evidence[term], parameters, sums);
        }

        if (!Evidence.Intervals.IsEmpty)
            pass.AddIntervals(order, Evidence.Intervals, parameters, sums);
    }

    /// <summary>The value at a point in each lane.</summary>
    public T Values<T>(ReadOnlySpan<T> parameters) where T : struct, IReal<T>
    {
        if (Statistic is not null)
            return sufficient.Values(parameters);
        if (T.Count == 1)
            return Value(System.Runtime.InteropServices.MemoryMarshal.Cast<T, double>(parameters));

        T total = 0;
        Unsafe.SkipInit(out Chunk<T> times);
        Unsafe.SkipInit(out Chunk<T> weights);
        for (Term term = Term.Density; term <= Term.Cdf; term++)
        {
            WeightedTimes list = Evidence[term];
            for (int start = 0; start < list.Count; start += Chunk<T>.Length)
            {
                int length = Math.Min(Chunk<T>.Length, list.Count - start);
                for (int i = 0; i < length; i++)
                    (times[i], weights[i]) = (list.Times[start + i], list.Weights[start + i]);
                T sum = 0;
                Kernels.Add<T>(term, 0, times[..length], weights[..length], parameters, new Span<T>(ref sum));
                total += sum;
            }
        }

        foreach (Observation interval in Evidence.Intervals)
            IntervalTerm.Add<T>(Kernels, 0, interval.Lower, interval.Upper, interval.Count, parameters, new Span<T>(ref total));
        return total;
    }

    /// <summary>Sets the parameter of the form at <see cref="FormIndex"/> to its maximum given the others: m = r / T.</summary>
    public void Profile(Span<double> parameters)
    {
        ExponentialForm form = forms[FormIndex];
        FormKernel<Scalar> kernel = Kernels.Get<Scalar>().Form(FormIndex);
        ReadOnlySpan<Scalar> point = Lane.Vectors<Scalar>(parameters);
        if (Statistic is { } statistic)
        {
            double multiplier = statistic.Failures / statistic.Total;
            parameters[form.Parameter] =
                double.IsNaN(form.Power) ? kernel.Solve(Math.Log(multiplier), point).Value : Math.Pow(multiplier, 1 / form.Power);
            return;
        }

        // T may overflow, so m · T is summed instead, at the m that makes the largest term 1.
        double extreme = form.Tail == Tail.Survival ? Evidence.Latest : Evidence.Earliest;
        parameters[form.Parameter] = kernel.Solve(-kernel.LogTerm(extreme, point), point).Value;
        Term tail = TailOf(form);
        double sum = 0;
        pass.Add(tail, 0, Evidence.Failures, parameters, new Span<double>(ref sum));
        pass.Add(tail, 0, Evidence[tail], parameters, new Span<double>(ref sum));
        parameters[form.Parameter] = kernel.Solve(kernel.LogMultiplier(point) + Math.Log(Evidence.Failures.Units / -sum), point).Value;
    }

    public static Term TailOf(ExponentialForm form) => form.Tail == Tail.Survival ? Term.Survival : Term.Cdf;

    private int FindForm()
    {
        for (int i = 0; i < forms.Length && Evidence.Intervals.IsEmpty; i++)
        {
            WeightedTimes otherSide = forms[i].Tail == Tail.Survival ? Evidence.Failed : Evidence.Running;
            if (double.IsNaN(known[forms[i].Parameter]) && otherSide.Count == 0)
                return i;
        }

        return -1;
    }

    private void Reduce(Statistic statistic, double constant)
    {
        Statistic = statistic;
        sufficient = new(Kernels, forms[FormIndex], FormIndex, statistic, constant);
    }

    [InlineArray(Length)]
    private struct Chunk<T>
    {
        public const int Length = 32;
        private T first;
    }
}
