using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Models;
using EBayes.OneSample;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>A function of the parameters of some lives of one unit, as a function of the model's.</summary>
internal sealed class PlacedFunction : TargetFunction
{
    private readonly TargetFunction inner;
    private readonly Placement placement;
    private readonly double[] locals, own;

    private PlacedFunction(Target target, Model model, TargetFunction inner, Placement placement) : base(target, model.Layout, inner.Range)
    {
        (this.inner, this.placement, Constant, Undefined) = (inner, placement, inner.Constant, inner.Undefined);
        (locals, own) = (new double[placement.Links.Length], new double[placement.Layout.Length(2)]);
    }

    public override bool IsIntegral => inner.IsIntegral;

    public override long TakeWork() => inner.TakeWork();

    public override bool CanBeInfinite => inner.CanBeInfinite;

    /// <summary>Places the lives, and binds the function to the model of the first of them to end.</summary>
    public static PlacedFunction Of(Target target, StructuredModel model, UseCondition at, int[] lives, Func<Model, TargetFunction> bind)
    {
        Placement placement = Place(model, at, lives);
        double[] known =
            [.. lives.SelectMany(model.KnownOf).Select((value, i) => placement.IsCovariate(i) ? placement.Covariates[i] : value)];
        return new(target, model, bind(new OneSampleModel(SeriesDistribution.Of(model.Distribution, lives.Length), known)), placement);
    }

    public static Placement Place(StructuredModel model, UseCondition at, int[] lives)
    {
        var placement = new Placement(model.Structure, lives.Length);
        for (int position = 0; position < lives.Length; position++)
            placement.Set(position, at.Table, 0, lives[position]);
        return placement;
    }

    public override string WhyNotFinite(ReadOnlySpan<double> point) => inner.WhyNotFinite(Place(point));

    protected override T Evaluate<T>(ReadOnlySpan<T> points)
    {
        Span<T> placed = Lane.Vectors<T>(stackalloc double[locals.Length * T.Count]);
        placement.Parameters(points, placed);
        return inner.Values<T>(placed);
    }

    protected override T EvaluateLog<T>(ReadOnlySpan<T> points)
    {
        Span<T> placed = Lane.Vectors<T>(stackalloc double[locals.Length * T.Count]);
        placement.Parameters(points, placed);
        return inner.LogValues<T>(placed);
    }

    protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet)
    {
        inner.Derivatives(Place(point), own);
        placement.PullBack(2, locals, own, Layout, jet);
    }

    protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
    {
        inner.LogDerivatives(Place(point), own);
        placement.PullBack(2, locals, own, Layout, jet);
    }

    protected override void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet)
    {
        inner.FreeDerivatives(Place(point), own);
        placement.PullBack(2, locals, own, Layout, jet);
    }

    private double[] Place(ReadOnlySpan<double> point)
    {
        placement.Parameters(point, locals);
        return locals;
    }
}
