using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.Studies.Designs;

/// <summary>Draws the truth and the sample of a replication in each lane, and turns the sample into times only on demand.</summary>
internal sealed class SampleSource<T> where T : struct, IReal<T>
{
    private readonly Design design;
    private readonly int[] unknowns;
    private readonly StreamKey[] truthKeys;
    private readonly FormKernel<T>? form;
    private readonly GammaSampler<T>? gamma;
    private readonly Sampler? oneByOne;
    private readonly SampleBatch<T> statistic = new() { IsStatistic = true };
    private readonly LifeData single = new();
    private readonly double[] laneTruth;
    private SampleBatch<T>? times;
    private long first;
    private int drawnLane;

    public SampleSource(Design design)
    {
        this.design = design;
        DistributionModel model = design.Condition.Request.Model.Distribution;
        unknowns = design.Condition.Request.Unknowns;
        truthKeys = [.. unknowns.Select(parameter => design.Key.Substream("truth").Substream(parameter))];
        HazardScale<T> scale = new(model);
        double[] truth = design.Condition.Parameters();
        Truth = design.DrawsInLanes ? scale.Parameters : new T[truth.Length];
        for (int i = 0; i < truth.Length; i++)
            Truth[i] = truth[i];

        form = design.Sufficiency is { } sufficiency ? model.Kernel<T>().Form(sufficiency.Form) : null;
        Plan plan = design.Condition.Plan;
        if (!design.DrawsInLanes || plan.Schedule is null)
            oneByOne = design.Condition.Request.Model.CreateSampler();
        if (design.Sufficiency?.GammaShape is { } shape)
            (gamma, statistic.FailureCount) = (new GammaSampler<T>(shape, design.Key), shape);
        else if (oneByOne is null)
            Sampler = new BatchSampler<T>(plan.Schedule!, scale);
        else if (design.UsesLanes)
            Sampler = new SteppedSampler<T>(plan, model, scale);
        laneTruth = new double[truth.Length];
    }

    /// <summary>All the true parameters.</summary>
    public T[] Truth { get; }

    /// <summary>The samples on the hazard scale, unless T is drawn directly or each test is run alone.</summary>
    public LaneSampler<T>? Sampler { get; }

    /// <summary>r, where there is a sufficient statistic.</summary>
    public T Failures => statistic.FailureCount;

    /// <summary>ln T, where there is a sufficient statistic.</summary>
    public T LogTotal { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(long firstReplication)
    {
        (times, first, drawnLane) = (null, firstReplication, -1);
        if (design.Truths is null)
            DrawTruth(firstReplication);

        if (gamma is not null)
        {
            T logGamma = 0;
            gamma.Draw(firstReplication, new Span<T>(ref logGamma));
            LogTotal = logGamma - form!.LogMultiplier(Truth);
        }
        else if (Sampler is not null)
        {
            Sampler.Draw(design.Key, firstReplication);
            if (form is not null)
                Reduce(Sampler.Hazards);
        }
    }

    /// <summary>The samples as times, or as statistics where those are sufficient.</summary>
    public SampleBatch<T> Samples()
    {
        if (form is null)
            return times ??= Sampler!.Times();
        statistic.Total = T.Exp(LogTotal);
        return statistic;
    }

    /// <summary>One lane's sample, valid until the next call.</summary>
    public LifeData Sample(int lane)
    {
        if (oneByOne is null)
        {
            Samples().CopyLane(lane, single);
        }
        else if (drawnLane != lane)
        {
            for (int i = 0; i < Truth.Length; i++)
                laneTruth[i] = Lane.At(ref Truth[i], lane);
            RandomStream<Scalar> stream = new(design.Key, first + (drawnLane = lane));
            oneByOne.Draw(design.Condition.Plan, laneTruth, ref stream, single);
        }

        return single;
    }

    private void DrawTruth(long firstReplication)
    {
        for (int i = 0; i < unknowns.Length; i++)
        {
            if (design.Priors[i] is not { } prior)
                continue;
            T uniform = new RandomStream<T>(truthKeys[i], firstReplication).NextUniform();
            for (int lane = 0; lane < T.Count; lane++)
                Lane.At(ref Truth[unknowns[i]], lane) = prior.Quantile(Lane.At(ref uniform, lane));
        }
    }

    /// <summary>m · g(x) is the hazard on the form's own side, so T needs neither the times nor g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reduce(SampleBatch<T> hazards)
    {
        statistic.FailureCount = hazards.FailureCount;
        T total = Sum(hazards.Failures) + Sum(hazards.RightCensored) + Sum(hazards.LeftCensored);
        LogTotal = T.Log(T.Choose(Sampler!.Misfits, 1, total)) - form!.LogMultiplier(Truth);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private T Sum(WeightedLanes<T> hazards)
    {
        bool sameSide = Sampler!.Side == design.Sufficiency!.Tail;
        T sum = 0;
        for (int i = 0; i < hazards.Count; i++)
        {
            T hazard = sameSide ? hazards.Times[i] : HazardScale<T>.OtherSide(hazards.Times[i]);
            sum += hazards.Weights[i] * hazard & T.Abs(hazards.Weights[i]) > 0;
        }

        return sum;
    }
}
