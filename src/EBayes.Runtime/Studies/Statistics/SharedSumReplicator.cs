using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Statistics;

/// <summary>Runs a study in which T is a gamma draw and every measure is a smooth function of it.</summary>
/// <remarks>Draws in the smooth range go into the shared sums. The few others are estimated one by one.</remarks>
internal sealed class SharedSumReplicator<T> : Replicator where T : struct, IReal<T>
{
    private readonly SmoothRange range;
    private readonly int failures;
    private readonly double logMultiplier;
    private readonly GammaSampler<T> sampler;
    private readonly SharedSums<T> sums;
    private readonly StatisticTable<T> table;
    private readonly Measurer<T> measurer;
    private readonly Columns nodes;
    private readonly Columns outliers;
    private readonly T[] draws = new T[Columns.Rows / T.Count];
    private int outlierCount;

    public SharedSumReplicator(Design design, SmoothRange range)
    {
        this.range = range;
        failures = design.Sufficiency!.GammaShape!.Value;
        logMultiplier = design.LogMultiplier;
        sampler = new GammaSampler<T>(failures, design.Key);
        sums = new SharedSums<T>(range);
        table = design.NewTable<T>();
        measurer = new Measurer<T>(design.Condition.Request, design.Layout);
        (nodes, outliers) = (design.NewColumns(), design.NewColumns());
        for (int node = 0; node < range.Nodes; node++)
        {
            for (int cell = 0; cell < range.Values[node].Length; cell++)
                nodes.Set(design.Tabulated!.Cells[cell], node, range.Values[node][cell]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Add(long first, int count, Tally tally)
    {
        Span<double> values = Lane.Doubles<T>(draws);
        for (int done = 0; done < count; done += Columns.Rows)
        {
            int rows = Math.Min(Columns.Rows, count - done);
            sampler.Draw(first + done, draws);
            values[rows..].Fill(double.NaN);
            if (sums.Add(draws))
                AddOutliers(first + done, rows, tally);
        }

        MeasureOutliers(tally);
        sums.TakeWeights(nodes.Weights);
        nodes.Replications.AsSpan(0, range.Nodes).Fill(first);
        measurer.Add(nodes, range.Nodes, tally);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOutliers(long first, int rows, Tally tally)
    {
        Span<double> values = Lane.Doubles<T>(draws);
        for (int row = 0; row < rows; row++)
        {
            if (range.Holds(values[row]))
                continue;
            table.Write(failures, values[row] - logMultiplier, outliers, outlierCount);
            outliers.Replications[outlierCount] = first + row;
            if (++outlierCount == Columns.Rows)
                MeasureOutliers(tally);
        }
    }

    private void MeasureOutliers(Tally tally)
    {
        outliers.UseRows(outlierCount);
        measurer.Add(outliers, outlierCount, tally);
        outlierCount = 0;
    }
}
