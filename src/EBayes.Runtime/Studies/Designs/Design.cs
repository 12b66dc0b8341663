using System.Collections.Concurrent;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Inference;
using EBayes.Mcmc;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Streams;
using EBayes.Structured;
using EBayes.Studies.Conditions;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Studies.Routes;
using EBayes.Studies.Truths;
using EBayes.Targets;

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
        Priors = [.. request.Unknowns.Select((parameter, i) =>
            condition.Truth[i].DrawnFrom is { } prior ? new PriorSampler(prior, request.Model.Parameters[parameter]) : null)];
        request.Model.Life.Validate(condition.Plan);
        if (condition.Plan.AdmitsUnits)
            RequestCheck.ValidateForRecords(request);

        Key = StreamKey.FromSeed(condition.Seed).Substream(condition.Plan.Word);
        Layout = new SeriesLayout(condition, Estimators.Length);
        Sufficiency = request.Targets.Any(target => target is RandomTarget { IsOfRunningUnits: true }) ? null : Sufficiency.Of(condition);
        Whole = Part.Of(request, _ => true)!;
        Routes = Route.Assign(this);
        BlockSize = Routes.Min(each => each.Route.BlockSize(this, each.Part));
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

    /// <summary>The routes in use, each with the estimators that take it.</summary>
    public (Route Route, Part Part)[] Routes { get; }

    /// <summary>The estimators that are functions of the sufficient statistic.</summary>
    public Part? Tabulated => Routes[0].Route is TableRoute ? Routes[0].Part : null;

    /// <summary>Whether the samples of several replications can be drawn at once.</summary>
    public bool DrawsInLanes => Condition.Request.Model.HasCommonLife && !Condition.Plan.Sight.HasFlag(Sight.Intervals);

    /// <summary>Whether some route takes the samples of several replications at once.</summary>
    public bool UsesLanes => Routes[0].Route is not SingleFitRoute;

    /// <summary>ln m at a fixed truth, for the form of <see cref="Sufficiency"/>.</summary>
    public double LogMultiplier => Condition.LogMultiplier(Sufficiency!.Form);

    /// <summary>Whether every measure could be a smooth function of one gamma draw.</summary>
    public bool MayShareSums => Sufficiency?.GammaShape is not null && Routes is [(TableRoute, _)] && !Condition.Request.Predicts
        && Layout.All.All(series => series.Quantity is Quantity.Error or Quantity.SquaredError
            or Quantity.PairedSquaredError or Quantity.PairedDifference);

    public int BlockSize { get; }

    /// <summary>The truth that each estimator aims at.</summary>
    public double[] CellTruths() => [.. Estimators.Select((_, i) => Truths![Layout.TargetOf(i)])];

    public PartAnalysis NewAnalysis(Part part) => new(part, Condition.Plan, Key, Condition.Generated?.Invoke(part.Request));

    public StatisticTable<T> NewTable<T>() where T : struct, IReal<T> => new(NewAnalysis(Tabulated!), pieces);

    public Columns NewColumns()
    {
        Columns columns = new(Estimators.Length, Condition.Request.Targets.Count);
        for (int target = 0; target < Truths?.Length; target++)
            columns.Truth(target).Fill(Truths[target]);
        return columns;
    }

    /// <summary>How a sample is drawn, in a sentence.</summary>
    public string DescribeSampling() =>
        Condition.Plan is ArmedPlan { Joint: not null }
            ? "The samples are run as one test, step by step: its next failure is the earliest of each sample's next."
        : !Condition.Request.Model.HasCommonLife && !Condition.IsPlain
            ? "Each arm is drawn in order, from exponential spacings on the scale of its own cumulative hazard. "
                + "Where there are causes, each failure takes one with a chance in proportion to its hazard at that time."
        : !DrawsInLanes ? "Each test is run alone, step by step."
        : Condition.Plan.Schedule is null ? "Each test is run step by step on the scale of the cumulative hazard, and then "
            + (Sufficiency is null ? "given a vector lane." : "reduced to r and T.")
        : Sufficiency is null ? "Each sample is drawn in order, from exponential spacings on the scale of the cumulative hazard."
        : Sufficiency.GammaShape is null ? "Each sample is drawn on the scale of the cumulative hazard, and reduced to r and T."
        : "No times are drawn: r is fixed, and T is drawn from its gamma distribution.";
}
