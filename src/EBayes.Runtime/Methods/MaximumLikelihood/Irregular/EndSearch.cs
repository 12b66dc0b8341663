using EBayes.Compiled;
using EBayes.Data;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Structured;

namespace EBayes.MaximumLikelihood;

/// <summary>Maximises a likelihood with some unknowns held at ends that they may reach: a domain's, or one that the data set.</summary>
/// <remarks>
/// A formula may read 0 · ∞ where the support begins at a failure, so an edge is held a last digit short of that. How the likelihood
/// changes over the next few digits then tells whether it has a limit there, falls to 0, or has no bound.
/// </remarks>
internal sealed class EndSearch(Model model, Workload workload)
{
    private const int MostTries = 64;

    /// <summary>The change in ln L over those digits beyond which it has no finite limit.</summary>
    private const double Steep = 1e-3;

    /// <summary>The units that suffice to show a likelihood unbounded. With more, it may turn up only nearer than doubles reach.</summary>
    private const int FewUnits = 5;

    private int tries;

    /// <summary>The highest maximum at some ends, after a run.</summary>
    public Maximum? Best { get; private set; }

    /// <summary>The edge at which the likelihood has no bound, after a run.</summary>
    public End? Unbounded { get; private set; }

    public void Run(Likelihood likelihood, Bounds[] room, double[][] starts)
    {
        (Best, Unbounded, tries) = (null, null, 0);
        End[] ends =
        [
            .. model.Unknowns.SelectMany(i => model.Parameters[i].Ends
                .Select(end => new End(i, end, end == room[i].Lower ? -1 : 1, IsEdge: false))),
            .. Edge(model.Edges.Lower, 1),
            .. Edge(model.Edges.Upper, -1),
        ];
        Hold(likelihood, room, starts, [], ends);
        foreach (End edge in ends.Where(end => end.IsEdge))
        {
            if (Unbounded is null && Best?.Ends.Contains(edge) != true && IsUnboundedOnFew(likelihood.Data, starts, edge))
                Unbounded = edge;
        }

        // An edge may be reached only at an exact failure. At any other time the sample would be impossible.
        End[] Edge(int i, int side) => i >= 0 && (side > 0 ? room[i].Upper : room[i].Lower) is var time
            && likelihood.Data.Failures.Times.Contains(time) && model.Domains[i].Contains(time) ? [new(i, time, side, IsEdge: true)] : [];
    }

    /// <summary>Adds each further end in turn to those that are held, and yet more wherever that leaves no maximum.</summary>
    private void Hold(Likelihood likelihood, Bounds[] room, double[][] starts, End[] held, End[] further)
    {
        for (int k = 0; k < further.Length && tries++ < MostTries; k++)
        {
            End[] ends = [.. held, further[k]];
            Maximum? found = starts.Select(start => Try(likelihood, room, start, ends)).MaxBy(each => each?.Value);
            if (found is null)
                Hold(likelihood, room, starts, ends, [.. further[k..].Where(end => end.Parameter != further[k].Parameter)]);
            else if (!(found.Value <= Best?.Value))
                Best = found;
        }
    }

    private Maximum? Try(Likelihood likelihood, Bounds[] room, double[] start, End[] ends)
    {
        double[] point = [.. start];
        foreach (End end in ends)
            point[end.Parameter] = end.Inside(digits: 1, likelihood.Data);
        var finder = new ModeFinder([.. model.Unknowns.Except(ends.Select(end => end.Parameter))], room) { MostSteps = 200 };
        ModeStatus status = finder.Maximise(new Unprofiled(likelihood), point);
        if (status == ModeStatus.NoStart)
            return null;

        finder.Point.CopyTo(point);
        double[] slopes = new double[likelihood.Layout.Length(1)], covariance = finder.Covariance.ToArray();
        likelihood.Derivatives(1, point, slopes);
        bool isMaximum = status == ModeStatus.Found && model.FaultAt(point) is null;
        foreach (End end in ends)
        {
            double rise = finder.Value
                - likelihood.Value([.. point.Select((value, i) => i == end.Parameter ? end.Inside(32, likelihood.Data) : value)]);
            Unbounded ??= end.IsEdge && rise > Steep ? end : null;
            isMaximum &= Math.Abs(rise) <= Steep && !(end.Side * slopes[DerivativeLayout.First(end.Parameter)] < 0 && !end.IsEdge);
            for (int i = 0; i < point.Length; i++)
                covariance[i * point.Length + end.Parameter] = covariance[end.Parameter * point.Length + i] = double.NaN;
        }

        Array.ForEach(ends, end => point[end.Parameter] = end.Value);
        return isMaximum ? new(point, covariance, finder.Value, ends) : null;
    }

    /// <summary>Whether the likelihood of the failure at an edge and a few others, as one sample, has no bound there.</summary>
    private bool IsUnboundedOnFew(ScreenedData sample, double[][] starts, End edge)
    {
        double[] others = [.. sample.Failures.Times.ToArray().Where(time => time != edge.Value).Order()];
        Structure structure = Structure.Of(model);
        if (others.Length < FewUnits || structure.Sources.Any(source => source.Covariate >= 0))
            return false;
        var data = new LifeData();
        data.Failures.Add(edge.Value, 1);
        for (int k = 0; k < FewUnits - 1; k++)
            data.Failures.Add(others[WeightedTimes.Pick(k, FewUnits - 1, others.Length)], 1);
        var one = new OneSampleModel(model.Distribution, model.Life.Known);
        Likelihood few = one.CreateLikelihood(workload);
        few.Load(data);

        (var search, var placement, double[] own) =
            (new EndSearch(one, workload), new Placement(structure, 1), new double[one.Known.Length]);
        Bounds[] room = [.. own.Select((_, j) => one.Room(j, sample))];
        placement.Set(0, structure.Table, 0, 0);
        foreach (double[] start in starts)
        {
            placement.Parameters(start, own);
            search.Try(few, room, own, [edge with { Parameter = edge.Side > 0 ? one.Edges.Lower : one.Edges.Upper }]);
        }

        return search.Unbounded is not null;
    }

    /// <summary>The log-likelihood with no parameter profiled out, since that might be one that is held.</summary>
    private sealed class Unprofiled(Likelihood likelihood) : Objective
    {
        public override void Evaluate(ReadOnlySpan<double> parameters, Span<double> jet) => likelihood.Derivatives(2, parameters, jet);
    }
}

/// <summary>An end of an unknown's range.</summary>
/// <param name="Parameter">The index of the unknown.</param>
/// <param name="Value">Its value there.</param>
/// <param name="Side">1 for its upper end, −1 for its lower.</param>
/// <param name="IsEdge">Whether the unknown bounds the support, and meets a failure there.</param>
internal sealed record End(int Parameter, double Value, int Side, bool IsEdge)
{
    /// <summary>The value, or for an edge one that is so many last digits short of it.</summary>
    public double Inside(int digits, ScreenedData sample) =>
        !IsEdge ? Value : Value - Side * digits * 2.3e-16 * (Value != 0 ? Math.Abs(Value) : sample.Latest - sample.Earliest + 1e-200);
}

/// <summary>A maximum at some ends. The covariance is that of the other unknowns, and NaN for those.</summary>
internal sealed record Maximum(double[] Point, double[] Covariance, double Value, End[] Ends);
