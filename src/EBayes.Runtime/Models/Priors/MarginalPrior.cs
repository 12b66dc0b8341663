using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;

namespace EBayes.Priors;

/// <summary>The prior of one unknown, on the part of its domain where that has mass. Without a declared prior it is flat.</summary>
/// <param name="parameter">The unknown's index among the model's parameters.</param>
/// <param name="domain">The values that the model allows.</param>
/// <param name="declared">The prior.</param>
internal sealed class MarginalPrior(int parameter, Bounds domain, Prior? declared)
{
    private readonly double[] constants = declared is { } given ? [.. given.Constants] : [];
    private readonly PriorModel? model = declared?.Model;
    private PerWidth kernels;

    public int Parameter => parameter;

    public Bounds Bounds { get; } = declared is { } given ? domain.Intersect(Bounds.Of(given.Model.Support, given.Constants)) : domain;

    /// <summary>The peaks of the declared prior on the unconstrained scale, if there is one.</summary>
    public PriorModes? Modes => field ??= model is null ? null : PriorModes.Of(LogDensityOfFree, Bounds.IsLine);

    /// <summary>The constants, if the density is proportional to θ^(shape − 1) · exp(−rate · θ^power).</summary>
    public (double Shape, double Rate, double Power)? AsGamma() =>
        model is not null && model.IsGamma(constants, out double shape, out double rate, out double power) ? (shape, rate, power) : null;

    /// <summary>The constants, if it is Beta(a, b) on the whole of (0, 1).</summary>
    public (double A, double B)? AsBeta() =>
        Bounds == new Bounds(0, 1) && model is not null && model.IsBeta(constants, out double a, out double b) ? (a, b) : null;

    /// <summary>The log density, less a constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T LogDensity<T>(T value) where T : struct, IReal<T> => model is null ? 0 : Kernel<T>().LogDensity(value, constants);

    /// <summary>The first derivative of the log density.</summary>
    public T Slope<T>(T value) where T : struct, IReal<T> => model is null ? 0 : Kernel<T>().Slope(value, constants);

    /// <summary>The second derivative of the log density.</summary>
    public double Curvature(double value) => model is null ? 0 : Kernel<Scalar>().Curvature(value, constants).Value;

    /// <summary>The log density of the unconstrained coordinate; NaN where the value rounds onto a bound.</summary>
    public double LogDensityOfFree(double free) => Bounds.FromFree(free) is var value && Bounds.Contains(value)
        ? (LogDensity<Scalar>(value) + Bounds.LogJacobian<Scalar>(free)).Value
        : double.NaN;

    /// <summary>The mask of values so far below the prior's peak that a posterior with a mode there may have another.</summary>
    public T Conflicts<T>(T value) where T : struct, IReal<T> => Modes is { Floor: > double.NegativeInfinity and var floor }
        ? ~(LogDensity(value) + Bounds.LogJacobian(Bounds.ToFree(value)) > floor)
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PriorKernel<T> Kernel<T>() where T : struct, IReal<T> => Unsafe.As<PriorKernel<T>>(kernels.Slot<T>() ??= model!.Kernel<T>());
}
