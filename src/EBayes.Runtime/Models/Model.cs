using EBayes.Compiled;
using EBayes.Sampling;

namespace EBayes.Models;

/// <summary>A distribution, a source for each of its parameters, and the way in which units were seen. Threads share it.</summary>
/// <remarks>
/// Every method sees a model only through this class and its <see cref="Likelihood"/>. A point lists all of <see cref="Parameters"/>,
/// with the known ones at their values. The virtual members describe structure, which makes methods faster but is never needed.
/// </remarks>
internal abstract class Model
{
    /// <param name="life">The distribution.</param>
    /// <param name="parameters">The model's own parameters.</param>
    /// <param name="known">A value for each of those, NaN where it is unknown.</param>
    protected Model(Life life, IReadOnlyList<Parameter> parameters, double[] known)
    {
        (Life, Parameters, Known) = (life, parameters, known);
        Domains = new Bounds[known.Length];
        List<int> unknowns = [];
        for (int i = 0; i < known.Length; i++)
        {
            Domains[i] = parameters[i].Range;
            if (double.IsNaN(known[i]))
                unknowns.Add(i);
        }

        Unknowns = [.. unknowns];
    }

    public Life Life { get; }

    public DistributionModel Distribution => Life.Distribution;

    public string Word => Distribution.Word;

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>A value for each parameter, NaN where it is unknown.</summary>
    public double[] Known { get; }

    /// <summary>The indices of the unknown parameters.</summary>
    public int[] Unknowns { get; }

    /// <summary>The values that each parameter may take.</summary>
    public Bounds[] Domains { get; }

    public DerivativeLayout Layout => new(Known.Length);

    /// <summary>Whether all units follow one distribution, whose parameters are the model's own.</summary>
    public virtual bool HasCommonLife => false;

    /// <summary>The ways in which the likelihood is m^r · exp(−m · T), with one parameter in m alone.</summary>
    public virtual IReadOnlyList<ExponentialForm> Forms => [];

    /// <summary>Whether the log-likelihood is concave in some coordinates, and so has one maximum at most.</summary>
    public virtual bool IsConcave => false;

    /// <summary>The unknowns that could give the likelihood several maxima. All the coefficients of one parameter count as one.</summary>
    public virtual int Freedoms => Unknowns.Length;

    /// <summary>Whether a unit still running contributes F, as some papers have it by mistake.</summary>
    public virtual bool IsAsPublished => false;

    /// <summary>How far a unit of each coefficient typically moves a logarithm or a logit; 0 or absent for other parameters.</summary>
    public virtual double[] Leverage => [];

    /// <summary>The same model in coordinates in which its likelihood loses fewer digits; null if these are as good.</summary>
    public virtual Submodel? Conditioned => null;

    /// <summary>Models with unknowns of their own, whose likelihoods multiply to this one's; none if it does not factor.</summary>
    public virtual IReadOnlyList<Submodel> Parts => [];

    /// <summary>Whether a parameter is a coefficient of a linear predictor.</summary>
    public virtual bool IsCoefficient(int index) => false;

    /// <summary>The indices of the unknowns that bound every unit's life below and above; −1 for none.</summary>
    public virtual (int Lower, int Upper) Edges => (-1, -1);

    /// <summary>The part of a parameter's domain in which a sample is possible.</summary>
    public Bounds Room(int parameter, ScreenedData sample) => Domains[parameter].Intersect(
        parameter == Edges.Lower ? Bounds.Line with { Upper = sample.Span().First }
        : parameter == Edges.Upper ? Bounds.Line with { Lower = sample.Span().Last }
        : Bounds.Line);

    /// <summary>A likelihood for one thread.</summary>
    public abstract Likelihood CreateLikelihood(Workload workload);

    /// <summary>A source of new samples for one thread.</summary>
    public abstract Sampler CreateSampler();

    /// <summary>A source of bootstrap samples for one thread.</summary>
    public virtual Resampler CreateResampler() => new(CreateSampler(), Known.Length);

    /// <summary>Why the formula is no distribution at this point, or null.</summary>
    public virtual string? FaultAt(ReadOnlySpan<double> point) => null;

    /// <exception cref="EBayesException">No sample could be fitted by this model.</exception>
    public virtual void Validate()
    {
        Distribution.Verify();
        for (int i = 0; i < Known.Length; i++)
        {
            if (!double.IsNaN(Known[i]))
                Constants.Check(Distribution, Parameters[i], Known[i]);
        }

        Life.Validate();
        if (Unknowns.Length == 0)
            throw new EBayesException($"every parameter of {Word} is known, so nothing is left to estimate.");
    }
}
