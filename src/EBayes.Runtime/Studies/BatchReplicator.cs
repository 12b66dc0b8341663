using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Requests;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Fitting;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Routes;
using EBayes.Studies.Truths;
using EBayes.Targets;

namespace EBayes.Studies;

/// <summary>Runs any study with a replication in each lane: draws the samples, sends each method its own way, and measures.</summary>
internal sealed class BatchReplicator<T> : Replicator where T : struct, IReal<T>
{
    private readonly Batch<T> batch;
    private readonly Columns columns;
    private readonly Measurer<T> measurer;
    private readonly TargetFunction[] drawnTargets;
    private readonly Futures? futures;
    private readonly (LaneMethod<T>? Lanes, PartAnalysis OneByOne)[] methods;

    public BatchReplicator(Design design)
    {
        Request request = design.Condition.Request;
        (batch, columns, measurer) = (new(design), design.NewColumns(), new(request, design.Layout));
        drawnTargets = design.Truths is null ? request.BindTargets() : [];
        futures = request.Predicts ? new(design) : null;
        methods = [.. design.Routes.Select(each => (each.Route.Create(design, each.Part, batch), design.NewAnalysis(each.Part)))];
    }

    protected override void Add(long first, int count, Tally tally)
    {
        for (int done = 0; done < count; done += Columns.Rows)
        {
            int rows = Math.Min(Columns.Rows, count - done);
            for (int row = 0; row < rows; row += T.Count)
                Replicate(first + done + row, row, Math.Min(T.Count, rows - row));
            columns.UseRows(rows);
            measurer.Add(columns, rows, tally);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replicate(long first, int row, int lanes)
    {
        batch.Draw(first);
        for (int target = 0; target < drawnTargets.Length; target++)
        {
            if (drawnTargets[target] is not Predictand)
                Lane.Vectors<T>(columns.Truth(target))[row / T.Count] = drawnTargets[target].Values<T>(batch.Source.Truth);
        }

        for (int lane = 0; lane < lanes; lane++)
        {
            columns.Replications[row + lane] = first + lane;
            futures?.Draw(batch.Source, lane, first + lane, columns, row + lane);
        }

        T misfits = batch.Source.Sampler is { } sampler ? sampler.Misfits : 0;
        foreach ((LaneMethod<T>? method, PartAnalysis oneByOne) in methods)
        {
            int warned = columns.Warned.Count;
            T left = ~(method?.Estimate(columns, row / T.Count) ?? 0) | misfits;
            for (int i = columns.Warned.Count - 1; i >= warned; i--)
            {
                if (Lane.IsSet(misfits, columns.Warned[i].Row - row))
                    columns.Warned.RemoveAt(i);
            }

            for (int lane = 0; lane < lanes && T.Any(left); lane++)
            {
                if (Lane.IsSet(left, lane))
                    oneByOne.Write(batch.Source.Sample(lane), first + lane, columns, row + lane);
            }
        }
    }
}
