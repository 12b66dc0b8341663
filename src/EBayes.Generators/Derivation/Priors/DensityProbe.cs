using EBayes.Generators.Algebra;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Derivation.Priors;

/// <summary>Tries a prior's or hyperprior's density out over a domain. It need only be a density for some constants.</summary>
internal sealed class DensityProbe
{
    private static readonly double[] Fractions = [0.001, 0.02, 0.1, 0.2, 0.3, 0.4, 0.55, 0.6, 0.7, 0.8, 0.9, 0.98, 0.999];

    private readonly Argument argument;
    private readonly Domain domain;
    private readonly Expr density;
    private readonly List<Trial> trials;

    public DensityProbe(Declaration declaration, Domain domain)
    {
        (argument, this.domain) = (declaration.Arguments[0], domain);
        Variable = new(argument.Name);
        density = Computable(declaration.Body);
        trials = [.. Trial.Over(declaration.Parameters()).Where(trial => Points(trial).Any())];
        Valid = [.. trials.Where(trial => Points(trial).All(point => point.Of(density) >= 0)
            && Points(trial).Any(point => point.Of(density) > 0))];
    }

    public Variable Variable { get; }

    /// <summary>The constants with which the formula is a density. There are none if it needs a function that the compiler lacks.</summary>
    public IReadOnlyList<Trial> Valid { get; }

    public EquatableArray<Fault> Faults(string remedy)
    {
        if (Valid.Count > 0 || trials.Count == 0 || !density.IsElementary())
            return [];
        return Points(trials[0]).FirstOrDefault(point => !(point.Of(density) >= 0)) is { } point
            ? [new(FaultKind.NotADensity,
                $"A density cannot be negative or undefined, but at {point} this one is {Trial.Show(point.Of(density))}. {remedy}")]
            : density == Expr.Zero ? [new(FaultKind.NotADensity, "This density is 0 everywhere. For a flat one, write 1.")]
            : [];
    }

    /// <summary>Whether the density is no number somewhere, with these constants.</summary>
    public bool HasGaps(Trial constants) => density.IsElementary() && Points(constants).Any(point => double.IsNaN(point.Of(density)));

    /// <summary>1 or −1 if a part of the density has that sign wherever it was tried, and otherwise 0.</summary>
    public int Sign(Expr part)
    {
        Expr computable = Computable(part);
        double[] values = [.. (Valid.Count > 0 ? Valid : trials).SelectMany(Points).Select(point => point.Of(computable))];
        return (values.Any(value => value > 0) ? 1 : 0) - (values.Any(value => value < 0) ? 1 : 0);
    }

    /// <summary>The density less its constant factors, such as a normaliser.</summary>
    public Expr Proportional(Expr body)
    {
        Expr dependent = body.ToCanonical().AsFactors()
            .Select(factor => factor is Call { Function: Function.Exp } exp
                ? Expr.Exp(exp.Argument.SplitTerms(Variable).Dependent) : factor)
            .Multiplied().SplitFactors(Variable).Dependent;
        dependent /= Math.Abs(dependent.AsTerms().First().Coefficient());
        return Sign(dependent) is var sign && sign == 0 ? Expr.Apply(Function.Abs, dependent) : sign * dependent;
    }

    /// <summary>A special function of the constants alone belongs to a normaliser, so any positive number will do in its place.</summary>
    private Expr Computable(Expr expr) =>
        expr.Rewrite(part => part is Call && !part.Contains(Variable) && !part.IsElementary() ? 0.5 : part);

    private IEnumerable<Trial> Points(Trial constants)
    {
        double lower = Math.Max(Interval.Of(domain).Lower,
            argument.Above is { } above ? constants.Of(new Variable(above)) : double.NegativeInfinity);
        double upper = Math.Min(Interval.Of(domain).Upper,
            argument.Below is { } below ? constants.Of(new Variable(below)) : double.PositiveInfinity);
        return lower < upper ? Fractions.Select(u => constants.With(Variable, Place(u, lower, upper))) : [];
    }

    private static double Place(double u, double lower, double upper) => (double.IsInfinity(lower), double.IsInfinity(upper)) switch
    {
        (false, false) => lower + u * (upper - lower),
        (false, true) => lower + Math.Sqrt(u / (1 - u)),
        (true, false) => upper - Math.Sqrt(u / (1 - u)),
        _ => Math.Log(u / (1 - u)),
    };
}
