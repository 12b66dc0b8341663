using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.Quadrature;
using EBayes.Streams;
using EBayes.Structured;

namespace EBayes.Targets;

/// <summary>The time of a ranked failure, among new units or among those of the sample in hand that are still running.</summary>
internal sealed class FutureTime : Predictand
{
    private const string TooFew = "fewer units are still running than the rank that is asked for";
    private const string SeveralAges = "the units still running are not of one age. Ask for failures:h, which takes any ages";
    private const string Unlike = "the units still running differ in their covariates or groups. Ask for failures:h, which takes any units";

    private readonly OrderTarget order;
    private readonly DistributionModel distribution;

    /// <summary>Gives the parameters of the units' life; null where those are the model's own.</summary>
    private readonly Placement? placement;
    private readonly TimeOutlook own;
    private readonly Dictionary<double, RankedHazard> byUnits = [];
    private (long Version, RankedHazard? Ranked, double Age, string? Obstacle) queue = (-1, null, 0, null);

    /// <summary>For new units where all are alike, or for the units still running in any model.</summary>
    public FutureTime(OrderTarget order, Model model)
        : this(order, order, model, model is StructuredModel { HasCommonLife: false, Structure: var of } ? new(of, of.Causes) : null)
    {
    }

    /// <summary>For units whose lives are placed in the model.</summary>
    /// <exception cref="EBayesException">The distribution is of counts.</exception>
    public FutureTime(Target target, OrderTarget order, Model model, Placement? placement)
        : base(target, model, model.Life.Range, order.Sample)
    {
        if (model.Distribution.Support.IsCount)
            throw order.NotForCounts(model.Distribution);
        int lives = placement is null ? 1 : placement.Links.Length / model.Distribution.Parameters.Count;
        (this.order, this.placement, distribution) = (order, placement, SeriesDistribution.Of(model.Distribution, lives));
        own = new(distribution);
    }

    public override string? Obstacle => Queue.Obstacle;

    private (long Version, RankedHazard? Ranked, double Age, string? Obstacle) Queue =>
        queue.Version == Sample.Version ? queue : queue = Line(Sample.Running);

    public override string WhyNotFinite(ReadOnlySpan<double> point) => distribution.IsImproper
        ? "some units never fail, so this failure may never come and its time has no mean. The interval still exists"
        : "at the estimate the tail is so heavy that this time has no finite mean. The interval still exists";

    /// <summary>The distribution at a point, valid until the next call; null if there is an obstacle.</summary>
    public TimeOutlook? At(ReadOnlySpan<double> point) => Obstacle is null ? OutlookAt(point, own) : null;

    public override TimeOutlook OutlookAt(ReadOnlySpan<double> point, Outlook? earlier = null)
    {
        (TimeOutlook outlook, (_, RankedHazard? ranked, double age, _)) = (earlier as TimeOutlook ?? new(distribution), Queue);
        if (placement is null)
            point.CopyTo(outlook.Parameters);
        else
            placement.Parameters(point, outlook.Parameters);
        return outlook.Load(ranked ?? Ranked(order.Rank), age);
    }

    public override double Draw(ReadOnlySpan<double> point, ref RandomStream<Scalar> stream) =>
        At(point) is { } outlook ? outlook.Time(outlook.Ranked.Draw(ref stream)) : double.NaN;

    public override Bump Typical(ReadOnlySpan<double> point)
    {
        TimeOutlook outlook = OutlookAt(point, own);
        double centre = outlook.Time(outlook.Ranked.Centre), lower = outlook.Time(outlook.Ranked.Centre * Math.Exp(-outlook.Ranked.Width));
        Bump bump = IsPositive ? new(Math.Log(centre), Math.Log(centre / lower)) : new(centre, centre - lower);
        return double.IsFinite(bump.Centre + bump.Scale) && bump.Scale > 0 ? bump : new(0, 1);
    }

    protected override double Write(Moment moment, ReadOnlySpan<double> point, Span<double> jet)
    {
        if (At(point) is not { } outlook)
            return double.NaN;
        if (placement is null || jet.Length == 1)
            return outlook.Write(moment, jet);

        Span<double> local = stackalloc double[placement.Layout.Length(2)];
        double logUnit = outlook.Write(moment, local);
        placement.PullBack(2, outlook.Parameters, local, Layout, jet);
        return logUnit;
    }

    private (long, RankedHazard?, double, string?) Line(WeightedTimes running)
    {
        if (order.Units is { } units)
            return (Sample.Version, Ranked(units), double.NegativeInfinity, null);
        (double least, double most) = running.Extremes();
        string? obstacle = running.Units < order.Rank ? TooFew : least < most ? SeveralAges : PlaceAlike(running) ? null : Unlike;
        return obstacle is null ? (Sample.Version, Ranked(running.Units), least, null) : (Sample.Version, null, double.NaN, obstacle);
    }

    private RankedHazard Ranked(double units) =>
        byUnits.TryGetValue(units, out RankedHazard? ranked) ? ranked : byUnits[units] = new(order.Rank, units);

    /// <summary>Places the units' life, and tells whether they all have the same one.</summary>
    private bool PlaceAlike(WeightedTimes running)
    {
        if (placement is null)
            return true;
        placement.Set(running.PatternAt(0));
        (int[] indices, double[] values, double[] covariates) = ([.. placement.Indices], [.. placement.Values], [.. placement.Covariates]);
        for (int i = 1; i < running.Count; i++)
        {
            placement.Set(running.PatternAt(i));
            if (!indices.SequenceEqual(placement.Indices) || !values.SequenceEqual(placement.Values)
                || !covariates.SequenceEqual(placement.Covariates))
                return false;
        }

        return true;
    }
}
