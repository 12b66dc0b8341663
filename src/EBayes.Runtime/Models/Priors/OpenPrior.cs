using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Functions;
using EBayes.Quadrature;

namespace EBayes.Priors;

/// <summary>A prior whose two constants are left open, as a density of an unconstrained coordinate. It serves one thread.</summary>
/// <remarks>
/// The log density is <see cref="Base"/>, which is free of the constants, plus <see cref="Term"/>. Both hold at any coordinate, also
/// where the parameter itself underflows: a prior such as Beta(0.001, 1) has most of its mass there.
/// </remarks>
internal sealed class OpenPrior : ILogIntegrand
{
    private const double Far = 300, FarFromRounding = 30;

    private readonly PriorModel model;
    private readonly PriorKernel<Scalar> kernel;
    private readonly bool isBeta;
    private (double, double) present;
    private (OpenPrior Prior, Line Line)? whole;

    /// <param name="model">The prior.</param>
    /// <param name="bounds">The part of its support that the coordinate covers.</param>
    /// <param name="one">Any constants that it may have.</param>
    /// <param name="other">Others, to tell which of its structure does not depend on them.</param>
    public OpenPrior(PriorModel model, Bounds bounds, (double A, double B) one, (double A, double B) other)
    {
        (this.model, kernel, Bounds) = (model, model.Kernel<Scalar>(), bounds);
        bool isGamma = model.IsGamma([one.A, one.B], out _, out _, out double power)
            & model.IsGamma([other.A, other.B], out _, out _, out double again);
        Power = isGamma && power == again && bounds.Lower == 0 ? power : double.NaN;
        IsDirect = IsGamma && AsGamma(one) == one && AsGamma(other) == other;
        isBeta = !IsGamma && model.Support is { Above: < 0, Below: < 0 } && AsBeta(one) is not null;
    }

    /// <summary>The part of the support that the coordinate covers. It moves if a constant bounds the support.</summary>
    public Bounds Bounds { get; set; }

    /// <summary>The k for which θ^k has a gamma distribution under all the constants; NaN if there is none.</summary>
    public double Power { get; }

    public bool IsGamma => !double.IsNaN(Power);

    /// <summary>Whether the constants are themselves that gamma's shape and rate.</summary>
    public bool IsDirect { get; }

    int ILogIntegrand.BatchSize => 1;

    /// <summary>ln(φ^shape · e^(−rate · φ)).</summary>
    public static double GammaTerm(double shape, double rate, double logPhi, double phi) => shape * logPhi - (rate == 0 ? 0 : rate * phi);

    public static double LogBeta(double a, double b) =>
        GammaFunction.Log(Math.Min(a, b)) - GammaFunction.LogRatio(Math.Max(a, b), Math.Min(a, b));

    /// <summary>The shape and rate of θ^<see cref="Power"/>.</summary>
    public (double Shape, double Rate) AsGamma((double A, double B) constants)
    {
        if (IsDirect)
            return constants;
        model.IsGamma([constants.A, constants.B], out double shape, out double rate, out double power);
        return (shape / power, rate);
    }

    /// <summary>The constants, if it is a beta on the whole of (0, 1).</summary>
    public (double A, double B)? AsBeta((double A, double B) constants) =>
        Bounds == new Bounds(0, 1) && model.IsBeta([constants.A, constants.B], out double a, out double b) ? (a, b) : null;

    /// <summary>Whether the constants are in their domains, and leave the prior some mass in this room.</summary>
    public bool Allows((double A, double B) constants, Bounds room) => IsDirect
        || (model.Parameters[0].Allows(constants.A) && model.Parameters[1].Allows(constants.B)
            && room.Intersect(Support(constants)) is var left && left.Lower < left.Upper);

    public Bounds Support((double A, double B) constants) => Bounds.Of(model.Support, [constants.A, constants.B]);

    public double Base(double free) => isBeta ? 0
        : !IsGamma ? Bounds.LogJacobian<Scalar>(free).Value
        : Bounds.HasUpper ? Bounds.LogJacobian<Scalar>(free).Value - LogValue(free)
        : 0;

    public double LogPhi(double free) => Power * LogValue(free);

    /// <summary>What <see cref="Term"/> needs to know of a coordinate.</summary>
    /// <returns>
    /// For a gamma, ln φ and φ, where φ = θ^k. For a beta, ln θ and ln(1 − θ).
    /// Otherwise the nearest θ that a double holds, and the step from there along the tangent.
    /// </returns>
    public (double X, double Y) Place(double free)
    {
        if (IsGamma)
            return (LogPhi(free), Math.Exp(LogPhi(free)));
        if (isBeta)
            return (-Numerics.Log1PExp(-free), -Numerics.Log1PExp(free));
        if (Bounds.IsLine)
            return (free, 0);
        double unit = Bounds is { HasLower: true, HasUpper: true } ? Bounds.Upper - Bounds.Lower : 1;
        double value = Bounds.FromFree(Math.Clamp(free, -Reach(Bounds.Lower), Reach(Bounds.Upper))), missed = free - Bounds.ToFree(value);
        return (value, Math.Abs(missed) > 1e-13 ? missed * Bounds.Jacobian(value) : 0);

        double Reach(double end) => end == 0 || double.IsInfinity(end) ? Far
            : Math.Max(1, FarFromRounding + Math.Log(unit / Math.Abs(end)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Term((double A, double B) constants, (double X, double Y) place) =>
        IsDirect ? GammaTerm(constants.A, constants.B, place.X, place.Y) : AnyTerm(constants, place);

    /// <summary>ln of the density's integral over the prior's own support, of which the bounds may cover only a part.</summary>
    /// <returns>Infinite or NaN if the prior is improper.</returns>
    public double LogMass((double A, double B) constants)
    {
        if (IsGamma && AsGamma(constants) is var (shape, rate))
            return shape > 0 ? GammaFunction.Log(shape) - shape * Math.Log(rate) - Math.Log(Math.Abs(Power)) : double.PositiveInfinity;
        if (Support(constants) == new Bounds(0, 1) && model.IsBeta([constants.A, constants.B], out double a, out double b))
            return a > 0 && b > 0 ? LogBeta(a, b) : double.NaN;

        (OpenPrior all, Line line) = whole ??= (new(model, Bounds.Line, constants, constants), new());
        (all.present, all.Bounds) = (constants, Support(constants));
        line.Build(all, new(0, 1), new(Step: 0.4, Depth: 36, Tolerance: 1e-7, MostNodes: 4096));
        return line.Count > 0 && Math.Max(line.LogTerms[0], line.LogTerms[^1]) < line.LogIntegral - 20 ? line.LogIntegral : double.NaN;
    }

    /// <summary>Roughly where the density of the coordinate is greatest.</summary>
    public Bump Peak((double A, double B) constants)
    {
        if (IsGamma && AsGamma(constants) is var (shape, rate) && Math.Pow(shape / rate, 1 / Power) is var mode)
            return Bounds.Contains(mode)
                ? new(Bounds.ToFree(mode), mode / Math.Sqrt(shape) / Math.Abs(Power) / Bounds.Jacobian(mode)) : new(0, 1);
        present = constants;
        return new Bump(0, 1).Locate(this, out _);
    }

    void ILogIntegrand.Evaluate(ReadOnlySpan<double> points, Span<double> logs, int ticket)
    {
        for (int i = 0; i < points.Length; i++)
            logs[i] = Base(points[i]) + Term(present, Place(points[i]));
    }

    private double LogValue(double free) => Bounds.HasUpper ? Math.Log(Bounds.Upper) - Numerics.Log1PExp(-free) : free;

    private double AnyTerm((double A, double B) constants, (double X, double Y) place)
    {
        if (IsGamma && AsGamma(constants) is var (shape, rate))
            return GammaTerm(shape, rate, place.X, place.Y);
        ReadOnlySpan<double> both = [constants.A, constants.B];
        if (isBeta && model.IsBeta(both, out double a, out double b))
            return a * place.X + b * place.Y;
        return kernel.LogDensity(place.X, both).Value + (place.Y == 0 ? 0 : kernel.Slope(place.X, both).Value * place.Y);
    }
}
