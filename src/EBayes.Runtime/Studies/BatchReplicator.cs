using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Studies.Conditions;
using EBayes.Studies.Designs;
using EBayes.Studies.Fitting;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies;

/// <summary>Runs any study with a replication in each lane: draws the samples, sends each method its own way, and measures.</summary>
internal sealed class BatchReplicator<T> : Replicator where T : struct, IReal<T>
{
    private readonly SampleSource<T> source;
    private readonly Columns columns;
    private readonly Measurer<T> measurer;
    private readonly TargetFunction[] drawnTargets;
    private readonly StatisticTable<T>? table;
    private readonly (LaneMethod<T>? Lanes, PartAnalysis OneByOne)[] methods;

    public BatchReplicator(Design design)
    {
        Requests.Request request = design.Condition.Request;
        source = new SampleSource<T>(design);
        columns = design.NewColumns();
        measurer = new Measurer<T>(request, design.Layout);
        drawnTargets = design.Truths is null ? [.. request.Targets.Select(target => new TargetFunction(request, target))] : [];
        table = design.Tabulated is null ? null : design.NewTable<T>();

        List<(LaneMethod<T>?, PartAnalysis)> routes = [];
        if (design.InLanes is { } inLanes)
            routes.Add((new MleLanes<T>(inLanes, Solver(design.Condition)), design.NewAnalysis(inLanes)));
        if (design.Expanded is { } expanded)
            routes.Add((new LindleyLanes<T>(expanded, source, Solver(design.Condition)), design.NewAnalysis(expanded)));
        if (design.Chained is { } chained)
            routes.Add((new ChainLanes<T>(chained, source, design.Key), design.NewAnalysis(chained)));
        if (design.Serial is { } serial)
            routes.Add((null, design.NewAnalysis(serial)));
        methods = [.. routes];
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

    private LaneSolver<T> Solver(Condition condition) => SlopeForm.Find(condition.Request, condition.Plan) is { } form
        ? new SlopeSolver<T>(condition.Request.Distribution, form, source.Sampler!, source.Truth)
        : new NewtonSolver<T>(condition.Request, source);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replicate(long first, int row, int lanes)
    {
        source.Draw(first);
        for (int target = 0; target < drawnTargets.Length; target++)
            Lane.Vectors<T>(columns.Truth(target))[row / T.Count] = drawnTargets[target].Values<T>(source.Truth);
        for (int lane = 0; lane < lanes; lane++)
        {
            columns.Replications[row + lane] = first + lane;
            table?.Write((long)Lane.Of(source.Failures, lane), Lane.Of(source.LogTotal, lane), columns, row + lane);
        }

        foreach ((LaneMethod<T>? method, PartAnalysis oneByOne) in methods)
        {
            T left = ~(method?.Estimate(first, columns, row / T.Count) ?? 0);
            for (int lane = 0; lane < lanes && T.Any(left); lane++)
            {
                if (Lane.IsSet(left, lane))
                    oneByOne.Write(source.Sample(lane), first + lane, columns, row + lane);
            }
        }
    }
}
