using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Streams;

namespace EBayes.Plans;

/// <summary>Several samples, each from its own distribution, that a plan runs as one test. Withdrawals fall on any of them alike.</summary>
/// <param name="samples">Each sample's size and distribution, and where its observations go.</param>
internal sealed class JointBench((int Units, ITimeScale Scale, LifeData Into)[] samples) : Bench
{
    private readonly int[] running = new int[samples.Length];
    private readonly int[] counts = new int[samples.Length];

    /// <summary>Each sample's next failure, which is drawn ahead.</summary>
    private readonly (double Hazard, double Time)[] next = new (double, double)[samples.Length];

    private RandomStream<Scalar> stream;
    private double time;

    public override double Time => time;

    public void Run(Plan plan, ref RandomStream<Scalar> source)
    {
        (stream, time) = (source, double.NegativeInfinity);
        for (int i = 0; i < samples.Length; i++)
        {
            samples[i].Into.Clear();
            (running[i], next[i]) = (samples[i].Units, (0, 0));
            DrawNext(i);
        }

        Follow(plan);
        Withdraw(Running);
        source = stream;
    }

    public override bool RunToFailureBefore(double limit)
    {
        int sample = FailureBefore(limit);
        if (sample >= 0)
            samples[sample].Into.Add(Observation.FailedAt(time));
        return sample >= 0;
    }

    public override void Skip(int failures)
    {
        double start = time;
        for (int i = 1; i < failures; i++)
            counts[FailureBefore(double.PositiveInfinity) is var sample and >= 0 ? sample : throw Endless()]++;
        AwaitFailure();
        Record(start, time);
    }

    public override int Inspect(double limit)
    {
        (double start, int before) = (time, Running);
        while (FailureBefore(limit) is var sample and >= 0)
            counts[sample]++;
        Record(start, limit);
        return before - Running;
    }

    public override void Withdraw(int units)
    {
        if (units < 0)
            throw NotJoint();
        if (units == Running)
        {
            running.CopyTo(counts, 0);
            Array.Clear(running);
            (units, Running) = (0, 0);
        }

        for (; units > 0; units--, Running--)
        {
            (int sample, int unit) = (0, (int)(NextUniform() * Running));
            while (unit >= running[sample])
                unit -= running[sample++];
            (counts[sample], running[sample]) = (counts[sample] + 1, running[sample] - 1);

            // Each of a sample's units is as likely as any other to be the one whose failure was drawn ahead.
            if (unit == 0)
                DrawNext(sample);
        }

        Record(time, double.PositiveInfinity);
    }

    public override void Start(int units) => throw NotJoint();

    public override double NextUniform() => stream.NextUniform().Value;

    protected override EBayesException Endless() => samples[0].Scale.Endless();

    private EBayesException NotJoint() => new($"The plan {Plan.Word} adds units as it goes, so it cannot run several samples jointly.");

    /// <summary>The sample whose unit fails next; −1 if none does before the limit.</summary>
    private int FailureBefore(double limit)
    {
        int first = -1;
        for (int i = 0; i < samples.Length; i++)
        {
            if (running[i] > 0 && next[i].Time < (first < 0 ? limit : next[first].Time))
                first = i;
        }

        time = Math.Max(time, first < 0 ? limit : next[first].Time);
        if (first >= 0)
        {
            CountFailures(1);
            running[first]--;
            DrawNext(first);
        }

        return first;
    }

    private void DrawNext(int sample)
    {
        if (running[sample] == 0)
            return;
        double hazard = next[sample].Hazard + stream.NextExponential().Value / running[sample];
        next[sample] = (hazard, samples[sample].Scale.TimeAt(hazard, Tail.Survival));
    }

    /// <summary>Gives each sample the units that have been counted for it.</summary>
    private void Record(double lower, double upper)
    {
        for (int i = 0; i < samples.Length && (double.IsFinite(lower) || double.IsFinite(upper)); i++)
            samples[i].Into.Add(new(lower, upper, counts[i]));
        Array.Clear(counts);
    }
}
