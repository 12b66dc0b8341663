using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Likelihoods;
using EBayes.Models;

namespace EBayes.Targets;

/// <summary>
/// Takes a declared target's readings from a distribution, and applies the chain rule through them. It serves one thread.
/// </summary>
internal sealed class LifeReadings
{
    private readonly DeclaredTarget target;
    private readonly Reading[] readings;
    private readonly Kernels kernels;
    private readonly Life life;
    private readonly Bounds support;
    private readonly DerivativeLayout layout;

    /// <summary>The readings that are targets in their own right; null for the others.</summary>
    private readonly TargetFunction?[] parts;
    private readonly double[] values, outer, argument;
    private readonly double[][] jets;

    /// <exception cref="EBayesException">The distribution lacks a parameter that the target names.</exception>
    public LifeReadings(DeclaredTarget target, Life life)
    {
        (this.target, this.life, support, readings) = (target, life, life.Support, [.. target.Model.Readings]);
        (kernels, layout) = (new(life.Distribution), new(life.Known.Length));
        Parameters = Array.ConvertAll(readings, reading => reading.Name is { } name ? target.IndexOf(name, life.Distribution) : -1);
        parts =
        [
            .. readings.Select((reading, i) => reading.Kind == ReadingKind.Mean ? new MeanTarget(target.Word).Of(life)
                : reading is { Kind: ReadingKind.Hazard, Moves: false }
                    ? new HazardTarget(target.Word, target.FixedArgument(i)!.Value).Of(life)
                : null),
        ];
        (values, outer, argument) = (new double[Count], new double[new DerivativeLayout(Count).Length(2)], new double[layout.Length(2)]);
        jets = Array.ConvertAll(readings, _ => new double[layout.Length(2)]);
    }

    public int Count => readings.Length;

    /// <summary>Why some reading has no value, whatever the parameters; or null.</summary>
    public string? Undefined => parts.Select(part => part?.Undefined).FirstOrDefault(reason => reason is not null);

    /// <summary>Whether no unknown changes any reading: each is of a known parameter, or at a time outside the support.</summary>
    public bool AreConstant => Enumerable.Range(0, Count).All(i => Parameters[i] >= 0 ? !double.IsNaN(life.Known[Parameters[i]])
        : parts[i] is { } part ? part.Constant is not null
        : readings[i].Kind != ReadingKind.Quantile && target.FixedArgument(i) is { } time && !support.Contains(time));

    /// <summary>The index of each reading's parameter, or −1.</summary>
    private int[] Parameters { get; }

    public bool Has(ReadingKind kind) => Array.Exists(readings, reading => reading.Kind == kind);

    /// <summary>Why a mean or a hazard is not finite at an estimate; null if they all are.</summary>
    public string? WhyNotFinite(double[] point) =>
        Array.Find(parts, part => part is not null && !double.IsFinite(part.Value(point)))?.WhyNotFinite(point);

    /// <summary>A formula's value at a point in each lane.</summary>
    public T Value<T>(TargetKernel<T> formula, ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        Span<T> taken = Lane.Vectors<T>(stackalloc double[Count * T.Count]);
        Read(points, taken);
        return formula.Value(taken, target.Constants);
    }

    public void Read<T>(ReadOnlySpan<T> points, Span<T> into) where T : struct, IReal<T>
    {
        for (int i = 0; i < Count; i++)
        {
            into[i] = Parameters[i] >= 0 ? points[Parameters[i]]
                : parts[i] is { } part ? part.Values(points)
                : Read(readings[i].Kind, target.Model.ArgumentKernel<T>(i)!.Value(into, target.Constants), points);
        }
    }

    /// <summary>Writes a formula's jet in the parameters into zeros.</summary>
    public void Differentiate(TargetKernel<Scalar> formula, ReadOnlySpan<double> point, Span<double> jet)
    {
        Read(Lane.Vectors<Scalar>(point), Lane.Vectors<Scalar>(values.AsSpan()));
        for (int i = 0; i < Count; i++)
        {
            Array.Clear(jets[i]);
            if (Parameters[i] >= 0)
                jets[i][DerivativeLayout.First(Parameters[i])] = 1;
            else if (parts[i] is { } part)
                part.Derivatives(point, jets[i]);
            else
                Differentiate(i, point);
        }

        Compose(formula, jet);
    }

    private T Read<T>(ReadingKind kind, T at, ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        DistributionKernel<T> kernel = kernels.Get<T>();
        if (kind == ReadingKind.Quantile)
            return T.Choose(at > 0, kernel.Quantile(T.Choose(at > 0, at, 1), points), double.NaN);

        T inside = at > support.Lower & at < support.Upper, time = T.Choose(inside, at, support.FromFree(0));
        T beyond = kind == ReadingKind.Density ? 0 : double.PositiveInfinity;
        T outside = T.Choose(at <= support.Lower, 0, T.Choose(at >= support.Upper, beyond, double.NaN));
        return !T.Any(inside) ? outside : T.Choose(inside, kind switch
        {
            ReadingKind.Hazard => T.Exp(kernel.LogHazard(time, points)),
            ReadingKind.Density => T.Exp(kernel.LogDensity(time, points)),
            _ => 0 - kernel.LogSurvival(time, points),
        }, outside);
    }

    private void Differentiate(int reading, ReadOnlySpan<double> point)
    {
        Array.Clear(argument);
        Compose(target.Model.ArgumentKernel<Scalar>(reading)!, argument);
        (DistributionKernel<Scalar> kernel, Bounds room) = (kernels.Get<Scalar>(), Bounds.Of(life.Distribution.Support, point));
        (double value, double[] jet) = (values[reading], jets[reading]);
        if (readings[reading].Kind == ReadingKind.Quantile)
        {
            if (double.IsFinite(value))
                QuantileJet.Write(kernel, room, argument[0], point, jet, argument);
        }
        else if (room.Contains(argument[0]))
        {
            if (readings[reading].Kind != ReadingKind.CumulativeHazard)
            {
                if (value > 0)
                    MovingTime.WriteRate(kernel, readings[reading].Kind, room, argument, point, jet);
                return;
            }

            SurvivalJet.Write(kernel, argument[0], value, point, jet);
            foreach (ref double entry in jet.AsSpan())
                entry = -entry;
            if (readings[reading].Moves)
                MovingTime.AddToCumulativeHazard(kernel, room, argument, point, jet);
        }
    }

    /// <summary>The chain rule. A formula may have no slope in a reading that does not move, as ln H has none at H = 0.</summary>
    private void Compose(TargetKernel<Scalar> formula, Span<double> jet)
    {
        static double Times(double slope, double motion) => slope == 0 || motion == 0 ? 0 : slope * motion;

        ReadOnlySpan<Scalar> taken = Lane.Vectors<Scalar>(values.AsSpan());
        DerivativeLayout inReadings = new(Count);
        Array.Clear(outer);
        formula.Derivatives(taken, target.Constants, Lane.Vectors<Scalar>(outer.AsSpan()));
        jet[0] = formula.Value(taken, target.Constants).Value;
        for (int a = 0; a < Count; a++)
        {
            for (int k = 1; k < jet.Length; k++)
                jet[k] += Times(outer[DerivativeLayout.First(a)], jets[a][k]);
            for (int b = 0; b < Count; b++)
            {
                for (int i = 0; i < layout.Parameters; i++)
                {
                    for (int j = 0; j <= i; j++)
                        jet[layout.Second(i, j)] += Times(Times(outer[inReadings.Second(a, b)], jets[a][1 + i]), jets[b][1 + j]);
                }
            }
        }
    }
}
