using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Data;
using EBayes.Likelihoods;

namespace EBayes.Models;

/// <summary>A model's log-likelihood of one sample after another, without combinatorial constants. It serves one thread.</summary>
internal abstract class Likelihood(Model model)
{
    private Starts? starts;
    private Kernels? common;
    private bool hasStarts;
    private ChainLikelihood<Scalar>? forChain;

    public Model Model => model;

    public DerivativeLayout Layout { get; } = model.Layout;

    /// <summary>Cancels whatever method is at work, since all of them keep asking for values.</summary>
    public CancellationToken Stop { get; set; }

    /// <summary>The sample that was loaded last.</summary>
    public ScreenedData Data { get; } = new(model.Life, model.IsAsPublished);

    /// <summary>Whether this sample is worth vector code.</summary>
    public bool IsWide { get; protected set; }

    /// <summary>r and T, where there is one unknown and they are sufficient: the likelihood is then m^r · exp(−m · T).</summary>
    public Statistic? Statistic { get; protected set; }

    /// <summary>The form that <see cref="Statistic"/> belongs to, or that <see cref="Gamma"/> does where units were truncated.</summary>
    public ExponentialForm? Form { get; protected set; }

    /// <summary>The same where m is a power of the unknown, whether that follows from a tail or from the density alone.</summary>
    public GammaLikelihood? Gamma { get; protected set; }

    /// <summary>The likelihood of one unknown in (0, 1), where the density has the beta form in it.</summary>
    public BetaLikelihood? Beta { get; protected set; }

    /// <summary>Where a gamma or a beta likelihood is greatest, which may be at an end of the unknown's domain.</summary>
    public double? ClosedMaximum => Gamma?.Maximum ?? Beta?.Maximum;

    /// <summary>Whether the sample is known by its statistic alone, so that values lack the terms that are free of the unknown.</summary>
    public bool IsStatisticOnly { get; private set; }

    /// <summary>Points from which to seek a maximum for this sample.</summary>
    public Starts Starts
    {
        get
        {
            starts ??= new(Layout.Parameters);
            if (!hasStarts)
            {
                starts.Clear();
                FindStarts(starts);
            }

            hasStarts = true;
            return starts;
        }
    }

    /// <summary>Takes a sample, which must not change while it is in use.</summary>
    public virtual void Load(LifeData data)
    {
        Data.Load(data);
        (hasStarts, IsStatisticOnly, Gamma, Beta) = (false, data.Statistic is not null, null, null);
    }

    /// <summary>Writes the value and its derivatives to an order from 0 to 3. Only those in the unknowns have a meaning.</summary>
    public void Derivatives(int order, ReadOnlySpan<double> point, Span<double> sums)
    {
        Stop.ThrowIfCancellationRequested();
        Differentiate(order, point, sums);
    }

    public double Value(ReadOnlySpan<double> point)
    {
        double value = 0;
        Derivatives(0, point, new Span<double>(ref value));
        return value;
    }

    /// <summary>The value at a point in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Values<T>(ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        Stop.ThrowIfCancellationRequested();
        return T.Count == 1 ? Value(MemoryMarshal.Cast<T, double>(points)) : ValuesInLanes(points);
    }

    /// <summary>Moves a point to a higher one, where structure offers a way. With a statistic or a closed form, to the maximum.</summary>
    public virtual void Improve(Span<double> point)
    {
        if (ClosedMaximum is { } best && model.Domains[model.Unknowns[0]].Contains(best))
            point[model.Unknowns[0]] = best;
    }

    /// <summary>Whether rounding leaves the value at this point any meaning.</summary>
    public virtual bool KeepsDigits(ReadOnlySpan<double> point) => true;

    /// <summary>A level of the sample in which no unit failed, as <c>COLUMN=LEVEL</c>; or null.</summary>
    public virtual string? FindLevelWithoutFailures() => null;

    /// <summary>Adds a multiple of ln S of the units with a pattern, at a time inside the support.</summary>
    public virtual void AddLogSurvival(int order, double time, int pattern, double weight, ReadOnlySpan<double> point, Span<double> sums) =>
        (common ??= new(model.Distribution)).Add(Term.Survival, order, time, weight, point, sums);

    /// <summary>The loaded likelihood, for a chain that moves one unknown at a time.</summary>
    public virtual ChainLikelihood<Scalar> ForChain() => forChain ??= new Unstructured(this);

    /// <summary>Takes the sums of a density form's c and g over a complete sample. Only counts can leave either at 0.</summary>
    protected void Reduce(ExponentialDensity form, double count, double total)
    {
        if (form.IsBeta && count >= 0 && total >= 0 && count + total is > 0 and < 1e290)
            Beta = new(count, total);
        else if (!form.IsBeta && count >= 0 && total is > 1e-290 and < 1e290)
            Gamma = new(count, total, form.Power);
    }

    /// <inheritdoc cref="Derivatives"/>
    protected abstract void Differentiate(int order, ReadOnlySpan<double> point, Span<double> sums);

    /// <summary>Adds at least one starting point.</summary>
    protected abstract void FindStarts(Starts into);

    protected virtual T ValuesInLanes<T>(ReadOnlySpan<T> points) where T : struct, IReal<T>
    {
        Span<double> point = stackalloc double[points.Length];
        T values = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            for (int i = 0; i < point.Length; i++)
                point[i] = Lane.Of(points[i], lane);
            Lane.At(ref values, lane) = Value(point);
        }

        return values;
    }

    private sealed class Unstructured(Likelihood likelihood) : ChainLikelihood<Scalar>
    {
        public override Scalar Propose(int parameter, ReadOnlySpan<Scalar> point) => likelihood.Values(point);
    }
}
