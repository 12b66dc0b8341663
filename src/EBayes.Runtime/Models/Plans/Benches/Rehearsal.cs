using System.Diagnostics.CodeAnalysis;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Streams;

namespace EBayes.Plans;

/// <summary>Finds what a plan's samples hold, by running it on exponential lives of very different lengths.</summary>
/// <remarks>It may miss a rare branch, so whatever relies on it checks each sample.</remarks>
internal sealed class Rehearsal(double life) : HazardBench(new Scale(life))
{
    private const int MostSteps = 10_000;

    private int steps;

    [SuppressMessage("Design", "CA1031", Justification = "A user's plan need not cope with lives that it would never meet.")]
    public static Sight SightOf(Plan plan)
    {
        Sight sight = Sight.Complete;
        RandomStream<Scalar> stream = new(StreamKey.FromSeed(1), 0);
        for (int power = -6; power <= 8 && !sight.HasFlag(Sight.Intervals); power++)
        {
            Rehearsal bench = new(Math.Pow(10, power));
            try
            {
                bench.Run(plan, ref stream);
            }
            catch (Exception)
            {
                sight |= plan.Side.Censored();
            }

            sight |= bench.Sight;
        }

        return sight;
    }

    public override double NextUniform() => ++steps > MostSteps ? throw Endless() : base.NextUniform();

    protected override bool FailsBefore(double limit) => ++steps > MostSteps ? throw Endless() : base.FailsBefore(limit);

    public override void Skip(int failures) => base.Skip((steps += failures) > MostSteps && Skipped.Count > 0 ? throw Endless() : failures);

    private sealed class Scale(double life) : ITimeScale
    {
        public double TimeAt(double hazard, Tail side) => life * (side == Tail.Survival ? hazard : -Numerics.Log1P(-Math.Exp(-hazard)));

        public double HazardAt(double time) => Math.Max(0, time / life);

        public EBayesException Endless() => new("The rehearsal is too long.");
    }
}
