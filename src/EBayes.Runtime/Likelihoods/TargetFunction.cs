using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Requests;
using static System.FormattableString;

namespace EBayes.Likelihoods;

/// <summary>A target as a function of all the parameters, in declared order.</summary>
/// <remarks>A mean that does not exist is infinite, or NaN where both tails are too heavy.</remarks>
internal sealed class TargetFunction
{
    private readonly Kernels kernels;
    private readonly Bounds support;
    private readonly double cumulativeHazard;

    public TargetFunction(Request request, Target target)
    {
        DistributionModel model = request.Distribution;
        Target = target;
        kernels = new(model);
        support = Bounds.Of(model.Support, request.Known);
        cumulativeHazard = -Scalar.Log1P(-target.At).Value;
        Range = target.Kind switch
        {
            TargetKind.Parameter => Bounds.Of(model.Parameters[target.Parameter].Domain),
            TargetKind.Reliability => Bounds.Of(Domain.UnitInterval),
            TargetKind.Hazard => Bounds.Of(Domain.Positive),
            _ => support,
        };
        if (target.Kind is TargetKind.Reliability or TargetKind.Hazard && !support.Contains(target.At))
        {
            Constant = target.Kind == TargetKind.Reliability && target.At <= support.Lower ? 1 : 0;
            Undefined = target.Kind == TargetKind.Reliability || target.At < support.Lower ? null
                : target.At == support.Lower
                    ? Invariant($"{model.Word} starts at {target.At}, where its hazard is only a limit. Ask for a time just above")
                : Invariant($"under {model.Word} no unit outlives {support.Upper}, so there is no hazard from then on");
        }
    }

    public Target Target { get; }

    /// <summary>The values that the target can take.</summary>
    public Bounds Range { get; }

    /// <summary>The value at a time that is not inside the support, which no parameter changes. It is 0 where there is none.</summary>
    public double? Constant { get; }

    /// <summary>Why the target has no value, whatever the parameters; or null.</summary>
    public string? Undefined { get; }

    public bool IsPositive => Range.Lower >= 0;

    public double Value(ReadOnlySpan<double> parameters) => Values(Lane.Vectors<Scalar>(parameters)).Value;

    /// <summary>ln |value|, which stays finite where the value overflows.</summary>
    public double LogValue(ReadOnlySpan<double> parameters) => LogValues(Lane.Vectors<Scalar>(parameters)).Value;

    /// <summary>The value at a point in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Values<T>(ReadOnlySpan<T> parameters) where T : struct, IReal<T> => Target.Kind switch
    {
        TargetKind.Parameter => parameters[Target.Parameter],
        TargetKind.Quantile => kernels.Get<T>().Quantile(cumulativeHazard, parameters),
        TargetKind.Mean when !IsPositive => MeanLife.Signed(kernels.Get<T>(), parameters, out _),
        _ => T.Exp(LogValues(parameters)),
    };

    /// <summary>ln |value| at a point in each lane.</summary>
    public T LogValues<T>(ReadOnlySpan<T> parameters) where T : struct, IReal<T> => Target.Kind switch
    {
        _ when Constant is { } constant => Math.Log(constant),
        TargetKind.Reliability => kernels.Get<T>().LogSurvival(Target.At, parameters),
        TargetKind.Hazard => kernels.Get<T>().LogHazard(Target.At, parameters),
        TargetKind.Quantile when IsPositive => kernels.Get<T>().LogQuantile(cumulativeHazard, parameters),
        TargetKind.Mean when IsPositive => MeanLife.Log(kernels.Get<T>(), parameters, out _),
        _ => T.Log(T.Abs(Values(parameters))),
    };

    /// <summary>Writes the value with its first and second derivatives, as <see cref="DerivativeLayout"/> orders them.</summary>
    public void Derivatives(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        jet = jet[..kernels.Layout.Length(2)];
        jet.Clear();
        switch (Target.Kind)
        {
            case TargetKind.Parameter:
                (jet[0], jet[DerivativeLayout.First(Target.Parameter)]) = (parameters[Target.Parameter], 1);
                break;
            case TargetKind.Quantile:
                QuantileJet.Write(kernels.Get<Scalar>(), support, cumulativeHazard, parameters, jet);
                break;
            case TargetKind.Mean:
                MeanJet.Write(kernels, support, parameters, jet);
                break;
            default:
                LogDerivatives(parameters, jet);
                double value = Math.Exp(jet[0]);
                Jet.Compose(kernels.Layout, jet, value, value, value);
                break;
        }
    }

    /// <summary>Like <see cref="Derivatives"/>, for ln |value|.</summary>
    public void LogDerivatives(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        jet = jet[..kernels.Layout.Length(2)];
        if (Target.Kind is TargetKind.Reliability or TargetKind.Hazard)
        {
            double log = LogValue(parameters);
            if (Constant is not null)
                jet.Clear();
            else if (Target.Kind == TargetKind.Hazard)
                kernels.Get<Scalar>().LogHazardDerivatives(Target.At, Lane.Vectors<Scalar>(parameters), Lane.Vectors<Scalar>(jet));
            else
                SurvivalJet.Write(kernels.Get<Scalar>(), Target.At, -log, parameters, jet);
            jet[0] = log;
            return;
        }

        Derivatives(parameters, jet);
        Jet.Log(kernels.Layout, jet);
    }

    /// <summary>Like <see cref="Derivatives"/>, for the value on the unconstrained scale of <see cref="Range"/>.</summary>
    public void FreeDerivatives(ReadOnlySpan<double> parameters, Span<double> jet)
    {
        jet = jet[..kernels.Layout.Length(2)];
        if (Target.Kind is TargetKind.Reliability or TargetKind.Hazard)
        {
            // The logit ln S − ln F resolves a reliability that rounds to 1.
            LogDerivatives(parameters, jet);
            if (Target.Kind == TargetKind.Reliability && Constant is null)
                kernels.Add(Term.Cdf, 2, Target.At, -1, parameters, jet);
            return;
        }

        Derivatives(parameters, jet);
        double jacobian = Range.Jacobian(jet[0]);
        Jet.ComposeRelative(kernels.Layout, jet, Range.ToFree(jet[0]), jacobian, -jacobian * Range.LogJacobianSlope(jet[0]));
    }

    /// <summary><see cref="Derivatives"/> or <see cref="FreeDerivatives"/> at a point in each of the lanes that a mask picks.</summary>
    public void Jets<T>(ReadOnlySpan<T> parameters, bool free, T wanted, Span<T> jets) where T : struct, IReal<T>
    {
        jets.Clear();
        if (Target.Kind == TargetKind.Parameter && !free)
        {
            (jets[0], jets[DerivativeLayout.First(Target.Parameter)]) = (parameters[Target.Parameter], 1);
            return;
        }

        Span<double> point = stackalloc double[parameters.Length];
        Span<double> jet = stackalloc double[kernels.Layout.Length(2)];
        for (int lane = 0; lane < T.Count; lane++)
        {
            if (!Lane.IsSet(wanted, lane))
                continue;
            for (int i = 0; i < point.Length; i++)
                point[i] = Lane.Of(parameters[i], lane);
            if (free)
                FreeDerivatives(point, jet);
            else
                Derivatives(point, jet);
            for (int i = 0; i < jet.Length; i++)
                Lane.At(ref jets[i], lane) = jet[i];
        }
    }
}
