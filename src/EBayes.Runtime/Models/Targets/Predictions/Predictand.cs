using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;
using EBayes.Quadrature;
using EBayes.Streams;

namespace EBayes.Targets;

/// <summary>A prediction, as a distribution for each point of a model. As a function, it is that distribution's mean.</summary>
/// <remarks>
/// A predictive expectation is the posterior mean of the same expectation given the parameters. That is an ordinary target, so any
/// method that has posterior means has the Bayes rules of a prediction, and the same tests tell which are infinite.
/// </remarks>
internal abstract class Predictand : TargetFunction
{
    private readonly Dictionary<Moment, TargetFunction> given = [];
    private readonly TargetFunction mean;
    private RandomStream<Scalar> stream;
    private long streamFor = -1;

    protected Predictand(Target target, Model model, Bounds range, CurrentSample? sample) : base(target, model.Layout, range)
    {
        (Model, Sample) = (model, sample ?? new());
        mean = Given(Mean);
    }

    public static Moment Mean => new(1, 0, 0);

    public Model Model { get; }

    public override bool IsIntegral => true;

    /// <summary>Why the sample in hand leaves nothing to predict; or null.</summary>
    public virtual string? Obstacle => null;

    /// <summary>The value, if the sample in hand leaves no doubt of it.</summary>
    public virtual double? Certain => null;

    protected CurrentSample Sample { get; }

    /// <summary>One of the prediction's moments, as a function of the parameters.</summary>
    public TargetFunction Given(Moment moment) =>
        given.TryGetValue(moment, out TargetFunction? function) ? function : given[moment] = new MomentFunction(this, moment);

    /// <summary>The next value from this prediction's own stream for the sample in hand.</summary>
    public double Draw(ReadOnlySpan<double> point)
    {
        if (streamFor != Sample.Version)
            (stream, streamFor) = (new(Sample.Key.Substream(Target.Word).Substream(Target.Where), Sample.Replication), Sample.Version);
        return Draw(point, ref stream);
    }

    public abstract double Draw(ReadOnlySpan<double> point, ref RandomStream<Scalar> stream);

    /// <summary>The distribution at a point. It is written into an earlier one, if that is given.</summary>
    public abstract Outlook OutlookAt(ReadOnlySpan<double> point, Outlook? earlier = null);

    /// <summary>The rough centre and width at a point: of the logarithm, if the prediction is above 0.</summary>
    public abstract Bump Typical(ReadOnlySpan<double> point);

    /// <summary>Writes a moment into zeros, with its derivatives if the jet has room, and gives ln of the unit that they are in.</summary>
    /// <returns>∞ if the moment is infinite.</returns>
    protected abstract double Write(Moment moment, ReadOnlySpan<double> point, Span<double> jet);

    protected sealed override T Evaluate<T>(ReadOnlySpan<T> points) => mean.Values(points);

    protected sealed override T EvaluateLog<T>(ReadOnlySpan<T> points) => mean.LogValues(points);

    protected sealed override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) => mean.Derivatives(point, jet);

    private sealed class MomentFunction(Predictand owner, Moment moment) : TargetFunction(
        owner.Target, owner.Layout, moment.Logs == 0 && (owner.IsPositive || moment.Power == 0) ? Bounds.Of(Domain.Positive) : Bounds.Line)
    {
        public override bool IsIntegral => true;

        public override bool CanBeInfinite => !owner.IsCount;

        protected override T Evaluate<T>(ReadOnlySpan<T> points) => Each(points, isLog: false);

        protected override T EvaluateLog<T>(ReadOnlySpan<T> points) => Each(points, isLog: true);

        protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet)
        {
            double unit = Math.Exp(owner.Write(moment, point, jet));
            foreach (ref double entry in jet)
                entry *= unit;
        }

        protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
        {
            double logUnit = owner.Write(moment, point, jet);
            Jet.Log(Layout, jet);
            jet[0] += logUnit;
        }

        private T Each<T>(ReadOnlySpan<T> points, bool isLog) where T : struct, IReal<T>
        {
            Span<double> point = stackalloc double[points.Length];
            T values = 0;
            for (int lane = 0; lane < T.Count; lane++)
            {
                for (int i = 0; i < point.Length; i++)
                    point[i] = Lane.Of(points[i], lane);
                double value = 0, logUnit = owner.Write(moment, point, new Span<double>(ref value));
                Lane.At(ref values, lane) = isLog ? Math.Log(Math.Abs(value)) + logUnit : value * Math.Exp(logUnit);
            }

            return values;
        }
    }
}
