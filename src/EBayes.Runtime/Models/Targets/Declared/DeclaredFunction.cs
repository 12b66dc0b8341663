using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>A declared target as a function of its distribution's parameters. One above 0 is computed by its logarithm.</summary>
internal sealed class DeclaredFunction : TargetFunction
{
    private readonly Life life;
    private readonly TargetModel model;
    private readonly LifeReadings readings;
    private readonly bool hasLog;

    public DeclaredFunction(DeclaredTarget target, Life life, Bounds range) : base(target, new(life.Known.Length), range)
    {
        (this.life, model, readings) = (life, target.Model, new(target, life));
        hasLog = IsPositive && model.LogKernel<Scalar>() is not null;
        IsIntegral = readings.Has(ReadingKind.Mean);
        CanBeInfinite = IsIntegral || (life.Distribution.IsImproper && readings.Has(ReadingKind.Quantile));

        if ((Undefined = readings.Undefined) is not null)
        {
            Constant = 0;
        }
        else if (readings.AreConstant)
        {
            double value = Value(
                [.. life.Known.Select((known, i) => double.IsNaN(known) ? life.Distribution.Parameters[i].Range.FromFree(0) : known)]);
            (Constant, Undefined) = double.IsFinite(value)
                ? (value, (string?)null)
                : (0, $"under {life.Distribution.Word} this target has no finite value, whatever the unknowns");
        }
    }

    public override bool IsIntegral { get; }

    public override bool CanBeInfinite { get; }

    public override bool IsMonotone => Dependence.IsMonotone;

    private FormDependence Dependence => field ??= FormDependence.Of(this, life);

    public override FormLink LinkTo(Tail form) => Dependence.Tail == form ? Dependence.Link : FormLink.Other;

    public override string WhyNotFinite(ReadOnlySpan<double> point) =>
        readings.WhyNotFinite([.. point]) ?? "at the estimate the target's formula has no finite value";

    protected override T Evaluate<T>(ReadOnlySpan<T> points) => readings.Value(model.Kernel<T>(), points);

    protected override T EvaluateLog<T>(ReadOnlySpan<T> points) =>
        hasLog ? readings.Value(model.LogKernel<T>()!, points) : base.EvaluateLog(points);

    protected override void Differentiate(ReadOnlySpan<double> point, Span<double> jet) =>
        readings.Differentiate(model.Kernel<Scalar>(), point, jet);

    protected override void DifferentiateLog(ReadOnlySpan<double> point, Span<double> jet)
    {
        if (hasLog)
            readings.Differentiate(model.LogKernel<Scalar>()!, point, jet);
        else
            base.DifferentiateLog(point, jet);
    }

    /// <summary>The logit is taken from the logarithm, which resolves a chance that rounds to 0 or 1.</summary>
    protected override void DifferentiateFree(ReadOnlySpan<double> point, Span<double> jet)
    {
        if (!hasLog)
        {
            base.DifferentiateFree(point, jet);
            return;
        }

        DifferentiateLog(point, jet);
        if (Range.HasUpper)
            Jet.ComposeRelative(Layout, jet, jet[0] - LogSpace.Complement(jet[0]), -Numerics.ExpM1(jet[0]), Math.Exp(jet[0]));
    }
}
