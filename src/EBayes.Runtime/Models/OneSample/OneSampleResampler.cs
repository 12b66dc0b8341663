using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Functions;
using EBayes.Likelihoods;
using EBayes.Models;
using EBayes.Plans;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Streams;

namespace EBayes.OneSample;

/// <summary>Draws samples like a given one from a fitted distribution: under its plan, or else the censoring that it implies.</summary>
internal sealed class OneSampleResampler(Model model) : Resampler(model.CreateSampler(), model.Known.Length)
{
    private readonly DistributionKernel<Scalar> kernel = model.Distribution.Total<Scalar>();
    private readonly ScreenedData sample = new(model.Life, asPublished: false);
    private readonly LifeData screened = new();
    private readonly Observer observer = new();
    private (int Units, int Failures, bool Left, Plan? Plan) implied;
    private (long Failures, double Multiplier)? statistic;

    private double Units => sample.FailedUnits + sample.RightCensored.Units;

    private ReadOnlySpan<Scalar> Point => Lane.Vectors<Scalar>(Truth.AsSpan());

    public override bool TryLoad(LifeData data, ReadOnlySpan<double> estimate)
    {
        estimate.CopyTo(Truth);
        sample.Load(data);
        statistic = data.Statistic is { } given ? (given.Failures, given.Failures / given.Total) : null;
        if (data is { Plan: null, HasEntrants: true })
            return false;
        Plan = data.Plan ?? (statistic is null && !model.Distribution.IsImproper && !sample.IsCount ? ImpliedPlan() : null);
        if (Plan is not null || statistic is not null)
            return true;
        sample.Thin(int.MaxValue, int.MaxValue, screened);
        observer.Load(screened);
        return true;
    }

    public override void Draw(ref RandomStream<Scalar> stream, LifeData into)
    {
        into.Clear();
        if (statistic is (long failures, double multiplier) && Plan is null or { Schedule: CountedPlan })
        {
            into.Statistic = new(failures, InverseGammaTail.Solve(failures, stream.NextExponential().Value) / multiplier);
        }
        else if (Plan is not null)
        {
            base.Draw(ref stream, into);
        }
        else if (observer.IsCurrentStatus)
        {
            for (Term term = Term.Survival; term <= Term.Cdf; term++)
            {
                for (int i = 0; i < sample[term].Count; i++)
                    DrawGroup((long)sample[term].Weights[i], sample[term].Times[i], ref stream, into);
            }
        }
        else
        {
            // Each censoring time gets its share of the units, rounded at random so that the total stays the same.
            double offset = stream.NextUniform().Value;
            long assigned = 0;
            for (int i = 0; i < observer.Stops.Count; i++)
            {
                long through = (long)Math.Min(Units * observer.Stops.CumulativeShare(i) + offset, Units);
                DrawGroup(through - assigned, observer.Stops.Time(i), ref stream, into);
                assigned = through;
            }
        }
    }

    /// <summary>Type II, if the only censored units are at the last failure, or at the first.</summary>
    private Plan? ImpliedPlan()
    {
        WeightedTimes failures = sample.Failures, running = sample.RightCensored, failed = sample.LeftCensored;
        if (running.Count + failed.Count != 1 || !sample.Intervals.IsEmpty || Units > int.MaxValue || failures.Units > Plan.MostFailures)
            return null;
        bool left = failed.Count == 1;
        double edge = left ? sample.Earliest : sample.Latest;
        if ((left ? failed : running).Times[0] != edge || !failures.Times.Contains(edge))
            return null;

        (int units, int seen) = ((int)Units, (int)failures.Units);
        if ((implied.Units, implied.Failures, implied.Left) != (units, seen, left))
            implied = (units, seen, left, left ? Plan.LeftTypeII(units, seen) : Plan.TypeII(units, seen));
        return implied.Plan;
    }

    /// <summary>Runs some units until a time. Their failures come in order from exponential spacings, so survivors cost nothing.</summary>
    private void DrawGroup(long units, double stop, ref RandomStream<Scalar> stream, LifeData into)
    {
        // Where some units never fail, none can be watched for ever.
        stop = model.Distribution.IsImproper ? Math.Min(stop, sample.Latest) : stop;
        double lastHazard = double.IsFinite(stop) ? -kernel.LogSurvival(stop, Point).Value : double.PositiveInfinity;
        for (double hazard = 0; units > 0; units--)
        {
            hazard += stream.NextExponential().Value / units;
            if (hazard > lastHazard)
                break;
            into.Add(observer.Observe(kernel.Quantile(hazard, Point).Value, stop, ref stream));
        }

        into.Add(Observation.RunningAt(stop, units));
    }
}
