using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Structured;

/// <summary>The log-likelihood of units that each have their own parameters, entry, cutoff and weight.</summary>
internal sealed class StructuredLikelihood : Likelihood
{
    /// <summary>A single fit is done sooner without vector code until it has summed about this many rows.</summary>
    private const long RowsWorthCompiling = 100_000;

    /// <summary>With more parameters to a unit, a vector of jets would not fit the stack.</summary>
    private const int MostLocalsInLanes = 24;

    private readonly StructuredModel model;
    private readonly Placement placement;
    private readonly Kernels kernels;
    private readonly RowBlocks blocks;
    private readonly double[] locals;
    private double[] jet = [];
    private RowPass? pass;
    private StructuredStarts? search;
    private FirstFailure? firstFailure;
    private RowDigitCheck? digits;
    private long rowsBeforeWide;
    private bool isSorted;

    public StructuredLikelihood(StructuredModel model, Workload workload) : base(model)
    {
        (this.model, Structure structure) = (model, model.Structure);
        (placement, kernels) = (new(structure, structure.Causes), new(SeriesDistribution.Of(structure.Distribution, structure.Causes)));
        (blocks, locals) = (new(structure, placement), new double[placement.Links.Length]);
        rowsBeforeWide = locals.Length > MostLocalsInLanes ? long.MaxValue : workload == Workload.Single ? RowsWorthCompiling : 0;

        // Even a first sample's starts are sought in vector code, or its digits would depend on which thread had it.
        IsWide = rowsBeforeWide == 0;
    }

    /// <summary>The rows are sorted when they are first needed, which they never are where submodels do all the work.</summary>
    private RowBlocks Blocks
    {
        get
        {
            if (!isSorted)
                blocks.Load(Data);
            isSorted = true;
            return blocks;
        }
    }

    public override void Load(LifeData data)
    {
        base.Load(data);
        (isSorted, Form) = (false, null);
        if (Data.Impossible is not null)
            return;
        CountLimit.Check(model.Structure, data);
        Gamma = FindGamma();
        FindDensityForm();
    }

    public override bool KeepsDigits(ReadOnlySpan<double> point) => (digits ??= new(model)).Passes(Data, point);

    public override string? FindLevelWithoutFailures() => BarrenLevels.Find(model.Structure, Data);

    public override void AddLogSurvival(int order, double time, int pattern, double weight, ReadOnlySpan<double> point, Span<double> sums)
    {
        Span<double> own = Place(pattern, order, point);
        kernels.Add(Term.Survival, order, time, weight, locals, own);
        placement.PullBack(order, locals, own, Layout, sums);
    }

    protected override void Differentiate(int order, ReadOnlySpan<double> point, Span<double> sums)
    {
        if (!IsWide && (rowsBeforeWide -= Data.Rows) < 0)
            (IsWide, pass) = (true, null);
        pass ??= !IsWide ? new RowPass<Scalar>(model, placement, kernels)
            : Lane.Has512 ? new RowPass<Lanes512>(model, placement, kernels) : new RowPass<Lanes>(model, placement, kernels);

        sums[..Layout.Length(order)].Clear();
        foreach (RowBlock block in Blocks.All)
        {
            if (order > 2 || block is { Kind: RowKind.Interval, Cause: >= 0 })
                AddRowByRow(block, order, point, sums);
            else if (block.Count > 0)
                pass.Add(block, order, point, sums);
        }

        // Where a unit could not have lived to its entry, its two terms are infinite.
        if (!(sums[0] < double.PositiveInfinity))
            sums[0] = double.NegativeInfinity;
    }

    protected override void FindStarts(Starts into) => (search ??= new(model)).Run(Data, IsWide, into);

    private void AddRowByRow(RowBlock block, int order, ReadOnlySpan<double> point, Span<double> sums)
    {
        for (int i = 0; i < block.Count; i++)
        {
            Span<double> own = Place(block.Patterns[i], order, point);
            if (block is { Kind: RowKind.Interval, Cause: >= 0 })
            {
                firstFailure ??= new(Model.Distribution, model.Structure.Causes);
                firstFailure.WriteLog(block.Cause, order, block.Times[i], block.Uppers[i], locals, own);
                foreach (ref double entry in own)
                    entry *= block.Weights[i];
            }
            else
            {
                RowPass<Scalar>.AddTerms(kernels, block, i, order, Lane.Vectors<Scalar>(locals.AsSpan()), Lane.Vectors<Scalar>(own));
            }

            placement.PullBack(order, locals, own, Layout, sums);
        }
    }

    /// <summary>Finds a unit's own parameters, and gives a cleared jet in them.</summary>
    private Span<double> Place(int pattern, int order, ReadOnlySpan<double> point)
    {
        placement.Set(pattern);
        placement.Parameters(point, locals);
        int length = placement.Layout.Length(order);
        if (jet.Length < length)
            jet = new double[length];
        Array.Clear(jet, 0, length);
        return jet.AsSpan(0, length);
    }

    /// <summary>Where S = exp(−m · g(x)) in the one unknown, late entry takes g(entry) from T, and a weight multiplies r and T.</summary>
    private GammaLikelihood? FindGamma()
    {
        (Structure structure, IReadOnlyList<ExponentialForm> forms) = (model.Structure, Model.Distribution.Forms);
        for (int index = 0; index < forms.Count && Model.Unknowns.Length == 1 && structure.Lives == 1; index++)
        {
            (int j, Tail tail, double power, _) = forms[index];
            if (structure.Sources[j].Predictor is not null || structure.First(j, 0) != Model.Unknowns[0] || double.IsNaN(power)
                || Blocks[RowKind.Interval].Count + Blocks[(RowKind)tail.Other().ToTerm()].Count > 0)
                continue;
            (double failures, double total) = Sum(Blocks[RowKind.Density], index);
            total += Sum(Blocks[(RowKind)tail.ToTerm()], index).Total;
            if (total is not (> 1e-290 and < 1e290))
                return null;
            Form = model.HasCommonLife ? forms[index] : null;
            return new(failures, total, power);
        }

        return null;
    }

    /// <summary>A form of the density serves where every term is a density: no unit is censored, entered late or has a cutoff.</summary>
    private void FindDensityForm()
    {
        (Structure structure, IReadOnlyList<ExponentialDensity> forms) = (model.Structure, Model.Distribution.DensityForms);
        for (int index = 0; index < forms.Count && Model.Unknowns.Length == 1 && structure.Lives == 1; index++)
        {
            int j = forms[index].Parameter;
            if (structure.Sources[j].Predictor is not null || structure.First(j, 0) != Model.Unknowns[0]
                || Blocks[RowKind.Survival].Count + Blocks[RowKind.Cdf].Count + Blocks[RowKind.Interval].Count > 0)
                continue;
            (RowBlock block, double count, double total) = (Blocks[RowKind.Density], 0, 0);
            ReadOnlySpan<Scalar> own = Lane.Vectors<Scalar>(locals.AsSpan());
            for (int i = 0; i < block.Count; i++)
            {
                Place(block.Patterns[i], 0, Model.Known);
                count += block.Weights[i] * kernels.Get<Scalar>().DensityFormTerm(index, isCount: true, block.Times[i], own).Value;
                total += block.Weights[i] * kernels.Get<Scalar>().DensityFormTerm(index, isCount: false, block.Times[i], own).Value;
            }

            Reduce(forms[index], count, total);
        }
    }

    private (double Weight, double Total) Sum(RowBlock block, int form)
    {
        (double weight, double total) = (0, 0);
        for (int i = 0; i < block.Count; i++)
        {
            Place(block.Patterns[i], 0, Model.Known);
            weight += block.Weights[i];
            total += block.Weights[i] * kernels.Get<Scalar>().Form(form).Term(block.Times[i], Lane.Vectors<Scalar>(locals.AsSpan())).Value;
        }

        return (weight, total);
    }
}
