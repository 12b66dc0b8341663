using EBayes.Compiled;
using EBayes.Priors;

namespace EBayes.Requests;

/// <summary>Densities for the constants of one or more unknowns' priors, all independent.</summary>
internal sealed record Hyperprior(string Word, HyperTerm[] Terms)
{
    /// <summary>The hyperprior on the shape and the rate of one parameter's gamma prior.</summary>
    public Hyperprior(string word, int parameter, HyperDensity shape, HyperDensity rate)
        : this(word, [new(parameter, shape, rate, GammaFamily.Instance)])
    {
    }

    /// <summary>Two for each term, in the order in which all lists of constants run.</summary>
    public IEnumerable<HyperDensity> Densities => Terms.SelectMany(term => (HyperDensity[])[term.First, term.Second]);

    public HyperTerm? On(int parameter) => Array.Find(Terms, term => term.Parameter == parameter);

    /// <summary>Whether both range over the same families of priors, so that one set of nodes can serve them.</summary>
    public bool SharesPriors(Hyperprior other) =>
        Terms.Select(term => (term.Parameter, term.Prior, term.Support, term.MovesSupport))
            .SequenceEqual(other.Terms.Select(term => (term.Parameter, term.Prior, term.Support, term.MovesSupport)));
}

/// <summary>The densities of the two constants of the prior on the parameter with this index.</summary>
internal sealed record HyperTerm(int Parameter, HyperDensity First, HyperDensity Second, PriorModel Prior)
{
    /// <summary>Where any of its priors has mass.</summary>
    public Bounds Support => new(Prior.Support.Lower([First.Lower, Second.Lower]), Prior.Support.Upper([First.Upper, Second.Upper]));

    /// <summary>Where all of them have.</summary>
    public Bounds Core => new(Prior.Support.Lower([First.Upper, Second.Upper]), Prior.Support.Upper([First.Lower, Second.Lower]));

    /// <summary>Whether a constant that varies bounds the prior.</summary>
    public bool MovesSupport => Support != Core;

    /// <summary>The prior in the middle of both ranges.</summary>
    public Prior Middle => new(Prior, First.At(0.5), Second.At(0.5));

    /// <summary>Whether a and b are the shape and the rate of a gamma prior on the unknown itself.</summary>
    public bool IsGamma => Open(Support) is { IsDirect: true, Power: 1 };

    /// <summary>Its priors, as densities of the unconstrained coordinate of these bounds.</summary>
    public OpenPrior Open(Bounds bounds) => new(Prior, bounds, (First.At(0.3), Second.At(0.4)), (First.At(0.7), Second.At(0.8)));
}

/// <summary>A declared density with its constants, stretched from (0, 1) to (Lower, Upper). A fixed constant has none.</summary>
internal sealed record HyperDensity(HyperpriorModel? Model, double[] Constants, double Lower = 0, double Upper = 1)
{
    public bool IsFixed => Model is null;

    public static HyperDensity Fixed(double value) => new(null, [], value, value);

    /// <summary>The constant at this share of the way through the range.</summary>
    public double At(double share) => Lower + share * (Upper - Lower);
}
