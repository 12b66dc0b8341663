using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Studies.Routes;

namespace EBayes.OneSample;

/// <summary>The log-likelihood of units that all follow one distribution, through its sufficient statistic if it has one.</summary>
internal sealed class OneSampleLikelihood : Likelihood
{
    /// <summary>Below this many rows a single fit is done sooner than its vector code could be compiled.</summary>
    private const int RowsWorthCompiling = 20_000;

    /// <summary>Up to this many rows, each lane takes a point. Beyond it the rows fill the lanes as well, and need no copy.</summary>
    private const int MostRowsInEveryLane = 512;

    private readonly Kernels kernels;
    private readonly ExponentialForm[] forms;
    private readonly int densityForm;
    private readonly int leastWideRows;
    private readonly Pass narrow;
    private Pass? wide;
    private Pass pass;
    private SufficientLikelihood sufficient;
    private StartSearch? search;
    private DigitCheck? digits;
    private FormLikelihood<Scalar>?[]? chainForms;
    private PerWidth batches;
    private object? filledBatch;

    /// <summary>The index of a form whose parameter is unknown and has a closed-form maximum under this censoring, or −1.</summary>
    private int formIndex = -1;

    public OneSampleLikelihood(OneSampleModel model, Workload workload) : base(model)
    {
        (kernels, forms) = (new(model.Distribution), [.. model.Forms]);
        densityForm = model.Unknowns is [int unknown]
            ? model.Distribution.DensityForms.ToList().FindIndex(form => form.Parameter == unknown)
            : -1;
        leastWideRows = workload == Workload.Single ? RowsWorthCompiling : 0;
        pass = narrow = new Pass<Scalar>(kernels);
    }

    public override void Load(LifeData data)
    {
        base.Load(data);
        IsWide = Data.Rows >= leastWideRows;
        pass = IsWide ? wide ??= Pass.Widest(kernels) : narrow;
        (Statistic, Form, filledBatch, formIndex) = (null, null, null, FindForm());
        bool isSufficient = Model.Unknowns.Length == 1 && formIndex >= 0;
        if (data.Statistic is { } given)
        {
            if (!isSufficient)
                throw new EBayesException($"No statistic (r, T) is sufficient for these unknowns of {Model.Word}. Give the times.");
            Reduce(given, 0);
        }
        else if (isSufficient && Data.Impossible is null)
        {
            double total = pass.SumForm(formIndex, FormSum.Term, Data.Failures, Model.Known)
                + pass.SumForm(formIndex, FormSum.Term, Data[forms[formIndex].Tail.ToTerm()], Model.Known);

            // A total near the limits of a double is left to the pass, which works in logarithms.
            if (total is > 1e-290 and < 1e290 || Data.Rows == 0)
            {
                double constant = pass.SumForm(formIndex, FormSum.LogTermDerivative, Data.Failures, Model.Known);
                Reduce(new((long)Data.Failures.Units, total), constant);
            }
        }
        else if (densityForm >= 0 && Data.Failures.Count == Data.Rows && Data.Impossible is null)
        {
            double count = pass.SumForm(densityForm, FormSum.DensityCount, Data.Failures, Model.Known);
            double total = pass.SumForm(densityForm, FormSum.DensityTerm, Data.Failures, Model.Known);
            Reduce(Model.Distribution.DensityForms[densityForm], count, total);
        }
    }

    protected override void Differentiate(int order, ReadOnlySpan<double> point, Span<double> sums)
    {
        sums[..Layout.Length(order)].Clear();
        if (Statistic is not null)
        {
            sufficient.Derivatives(order, point, sums);
            return;
        }

        for (Term term = Term.Density; term <= Term.Cdf; term++)
        {
            if (Data[term].Count > 0)
                pass.Add(term, order, Data[term], point, sums);
        }

        if (!Data.Intervals.IsEmpty)
            pass.AddIntervals(order, Data.Intervals, point, sums);

        // Where a unit could not have lived to its entry, its two terms are infinite.
        if (Data.HasEntrants && !(sums[0] < double.PositiveInfinity))
            sums[0] = double.NegativeInfinity;
    }

    /// <summary>Sets a form's parameter to its maximum given the others, m = r / T, if that lies in its domain.</summary>
    public override void Improve(Span<double> point)
    {
        base.Improve(point);
        if (formIndex < 0 || Gamma is not null)
            return;
        int index = forms[formIndex].Parameter;
        double before = point[index], best = Profile(forms[formIndex], point);
        point[index] = Model.Domains[index].Contains(best) ? best : before;
    }

    public override bool KeepsDigits(ReadOnlySpan<double> point) =>
        IsStatisticOnly || (digits ??= new(Model.Distribution)).Passes(Data, point);

    public override ChainLikelihood<Scalar> ForChain() =>
        Statistic is null && formIndex >= 0 && (chainForms ??= FormLikelihood<Scalar>.ForEachForm(Model))[formIndex] is { } form
            ? form.Load(Batch<Scalar>())
            : base.ForChain();

    protected override void FindStarts(Starts into) => (search ??= new(Model, kernels)).Run(Data, IsWide, into);

    protected override T ValuesInLanes<T>(ReadOnlySpan<T> points)
    {
        if (Statistic is not null)
            return sufficient.Values(points);
        if (Data.Rows > MostRowsInEveryLane)
            return base.ValuesInLanes(points);

        T total = Batch<T>().LogLikelihood(kernels.Get<T>(), points);
        foreach (Observation interval in Data.Intervals)
            IntervalTerm.Add<T>(kernels, 0, interval.Lower, interval.Upper, interval.Count, points, new Span<T>(ref total));
        return Data.HasEntrants ? T.Choose(total < double.PositiveInfinity, total, double.NegativeInfinity) : total;
    }

    /// <summary>The sample in every lane, without its intervals.</summary>
    private SampleBatch<T> Batch<T>() where T : struct, IReal<T>
    {
        var batch = (SampleBatch<T>)(batches.Slot<T>() ??= new SampleBatch<T>());
        if (filledBatch != batch)
            filledBatch = batch.Fill(Data.Failures, Data.RightCensored, Data.LeftCensored);
        return batch;
    }

    private double Profile(ExponentialForm form, Span<double> point)
    {
        FormKernel<Scalar> kernel = kernels.Get<Scalar>().Form(formIndex);
        ReadOnlySpan<Scalar> scalars = Lane.Vectors<Scalar>(point);
        if (Statistic is { } statistic)
            return kernel.Solve(Math.Log(statistic.Failures / statistic.Total), scalars).Value;

        // T may overflow, so m · T is summed instead, at the m that makes the largest term 1.
        double extreme = form.Tail == Tail.Survival ? Data.Latest : Data.Earliest;
        point[form.Parameter] = kernel.Solve(-kernel.LogTerm(extreme, scalars), scalars).Value;
        Term tail = form.Tail.ToTerm();
        double sum = 0;
        pass.Add(tail, 0, Data.Failures, point, new Span<double>(ref sum));
        pass.Add(tail, 0, Data[tail], point, new Span<double>(ref sum));
        return kernel.Solve(kernel.LogMultiplier(scalars) + Math.Log(Data.Failures.Units / -sum), scalars).Value;
    }

    private int FindForm()
    {
        for (int i = 0; i < forms.Length && Data.Intervals.IsEmpty; i++)
        {
            if (double.IsNaN(Model.Known[forms[i].Parameter]) && Data[forms[i].Tail.Other().ToTerm()].Count == 0)
                return i;
        }

        return -1;
    }

    private void Reduce(Statistic statistic, double constant)
    {
        ExponentialForm form = forms[formIndex];
        (Statistic, Form, sufficient) = (statistic, form, new(kernels, form, formIndex, statistic, constant));
        Gamma = double.IsNaN(form.Power) ? null : new(statistic.Failures, statistic.Total, form.Power);
    }
}
