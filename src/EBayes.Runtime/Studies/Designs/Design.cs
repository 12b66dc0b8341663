using System.Collections.Concurrent;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Inference;
using EBayes.Mcmc;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Truths;

namespace EBayes.Studies.Designs;

/// <summary>What is decided once for a condition and shared by all threads: its streams, its truths, and how each method is run.</summary>
internal sealed class Design
{
    private readonly ConcurrentDictionary<(long, int), TablePiece> pieces = new();

    public Design(Condition condition)
    {
        Request request = condition.Request;
        Condition = condition;
        Estimators = new Analysis(request).Estimators.ToArray();
        Truths = TrueValues.OfTargets(condition);
        Priors = [.. request.Unknowns().Select((parameter, i) =>
            condition.Truth[i].DrawnFrom is { } prior ? new PriorSampler(prior, request.Distribution.Parameters[parameter]) : null)];
        (condition.Plan as TimedPlan)?.RequireTimeInside(request.Distribution, request.Known);

        Key = StreamKey.FromSeed(condition.Seed).Substream(condition.Plan.Word);
        Layout = new SeriesLayout(condition, Estimators.Length);
        Sufficiency = Sufficiency.Of(condition);
        Whole = Part.Of(request, _ => true)!;
        Tabulated = Part.Of(request, method => RouteOf(method) == Route.Table);
        InLanes = Part.Of(request, method => RouteOf(method) == Route.Lanes);
        Expanded = Part.Of(request, method => RouteOf(method) == Route.Expansions);
        Chained = Part.Of(request, method => RouteOf(method) == Route.Chains);
        Serial = Part.Of(request, method => RouteOf(method) == Route.OneByOne);
    }

    private enum Route
    {
        Table,
        Lanes,
        Expansions,
        Chains,
        OneByOne,
    }

    public Condition Condition { get; }

    public Estimator[] Estimators { get; }

    /// <summary>Each target's true value; null where the truth is drawn.</summary>
    public double[]? Truths { get; }

    /// <summary>For each unknown, the sampler of the prior that its truth is drawn from, if it is.</summary>
    public PriorSampler?[] Priors { get; }

    public StreamKey Key { get; }

    public SeriesLayout Layout { get; }

    public Sufficiency? Sufficiency { get; }

    public Part Whole { get; }

    /// <summary>The estimators that are functions of the sufficient statistic.</summary>
    public Part? Tabulated { get; }

    /// <summary>The estimators that come from Newton's method with a replication in each lane.</summary>
    public Part? InLanes { get; }

    /// <summary>The estimators that come from Lindley's formula in each lane.</summary>
    public Part? Expanded { get; }

    /// <summary>The estimators that come from a chain in each lane.</summary>
    public Part? Chained { get; }

    /// <summary>The estimators that take one sample at a time, and use vectors within it.</summary>
    public Part? Serial { get; }

    /// <summary>ln m at a fixed truth, for the form of <see cref="Sufficiency"/>.</summary>
    public double LogMultiplier => Condition.LogMultiplier(Sufficiency!.Form);

    /// <summary>Whether every measure could be a smooth function of one gamma draw.</summary>
    public bool MayShareSums => Sufficiency?.GammaShape is not null && Chained is null && Serial is null
        && Layout.All.All(series => series.Quantity is Quantity.Error or Quantity.SquaredError
            or Quantity.PairedSquaredError or Quantity.PairedDifference);

    public int BlockSize => Chained is not null ? 16
        : Serial is not null ? (Condition.Truth.Count > 1 || Serial.Request.ConfidenceInterval == Interval.Bootstrap ? 16 : 64)
        : Expanded is not null ? 256
        : InLanes is not null ? 1024
        : MayShareSums ? 32_768 : 4096;

    /// <summary>The truth that each estimator aims at.</summary>
    public double[] CellTruths() => [.. Estimators.Select((_, i) => Truths![Layout.TargetOf(i)])];

    public PartAnalysis NewAnalysis(Part part) => new(part, Condition.Plan, Key);

    public StatisticTable<T> NewTable<T>() where T : struct, IReal<T> => new(NewAnalysis(Tabulated!), pieces);

    public Columns NewColumns()
    {
        Columns columns = new(Estimators.Length, Condition.Request.Targets.Count);
        for (int target = 0; target < Truths?.Length; target++)
            columns.Truth(target).Fill(Truths[target]);
        return columns;
    }

    private Route RouteOf(Method method)
    {
        Request request = Condition.Request;
        bool isRandom = method == Method.Mcmc || (method == Method.Mle && request.ConfidenceInterval == Interval.Bootstrap);
        if (Sufficiency is not null && !isRandom)
            return Route.Table;

        // Lanes do not check that the formula is a distribution at each estimate.
        if (request.Distribution.Limited != UncheckedFormula.None)
            return Route.OneByOne;
        if (Condition.Plan is CustomPlan || (request.AsPublished && Sufficiency is null))
            return Route.OneByOne;
        return method switch
        {
            Method.Mcmc when McmcLanes<Scalar>.Suits(request) => Route.Chains,
            Method.Mle when request.ConfidenceInterval is null or Interval.Wald or Interval.LogWald => Route.Lanes,
            Method.Lindley when Condition.Truth.Count > 1 && request.Losses.All(loss => loss.Model.Rule == RuleKind.Moments) =>
                Route.Expansions,
            _ => Route.OneByOne,
        };
    }
}
