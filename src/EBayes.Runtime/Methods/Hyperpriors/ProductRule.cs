using EBayes.Priors;
using EBayes.Quadrature;
using EBayes.Requests;

namespace EBayes.Hyperpriors;

/// <summary>Averages functions over a hyperprior's independent densities. It serves one thread.</summary>
internal sealed class ProductRule
{
    private readonly HyperTerm[] terms;
    private readonly ProductPair?[] pairs = new ProductPair[HyperRule.Pairs];
    private readonly Dictionary<double, PriorConstants[]> corners = [];

    /// <exception cref="EBayesException">A density cannot be normalised.</exception>
    public ProductRule(Hyperprior hyperprior)
    {
        (terms, Rules) = (hyperprior.Terms, [.. hyperprior.Densities.Select(HyperRule.Of)]);
        Means = Array.ConvertAll(Rules, rule => rule.Mean);
    }

    /// <summary>One for each constant.</summary>
    public HyperRule[] Rules { get; }

    public double[] Means { get; }

    public PriorConstants Centre => PriorConstants.Of(Means);

    /// <summary>Whether it is on several unknowns.</summary>
    public bool IsJoint => terms.Length > 1;

    public SparseRule Sparse => field ??= new(Rules);

    /// <summary>The constants under which an expectation must be finite, if it is to be so on the whole range.</summary>
    /// <param name="margin">The share of its range by which a first constant stays inside.</param>
    public PriorConstants[] Corners(double margin)
    {
        if (!corners.TryGetValue(margin, out PriorConstants[]? found))
            corners[margin] = found = Combined(margin);
        return found;
    }

    /// <summary>For each term, the corner at which its prior has the heaviest tails.</summary>
    public double[] Weakest(double margin) =>
    [
        .. terms.SelectMany((term, index) =>
        {
            OpenPrior prior = term.Open(term.Support);
            double Height((double, double) at, double free) => prior.Base(free) + prior.Term(at, prior.Place(free));
            double Fall((double, double) at, double free) => Math.Log(1 + Math.Max(0, Height(at, 0) - Height(at, free)));

            double far = term.Support.IsLine ? 1e12 : 100;
            (double a, double b) = CornersOf(index, margin).MinBy(at => Fall(at, -far) + Fall(at, far));
            return (double[])[a, b];
        }),
    ];

    public ProductPair Pair(int level) => pairs[level] ??=
        IsJoint ? ProductPair.Latin(Rules, 16 << level) : ProductPair.Of(Rules[0].Pair(level), Rules[1].Pair(level));

    /// <summary>As <see cref="HyperRule.Average"/>. A function that is steep in the rate goes straight to adaptive quadrature.</summary>
    public double Average<F>(F f, double tolerance, double floor = 0, bool steep = false) where F : struct, IConstantsFunction
    {
        if (IsJoint)
            return Sparse.Average(f, tolerance, floor);

        // A gamma's shape is inside because it moves a posterior less, so that its nodes can be reused.
        OverFirst<F> inner = new(Rules[0], f, tolerance, floor);
        return steep ? Rules[1].Adapt(inner, tolerance, floor) : Rules[1].Average(ref inner, tolerance, floor);
    }

    private PriorConstants[] Combined(double margin) =>
    [
        .. from first in CornersOf(0, margin)
           from second in IsJoint ? CornersOf(1, margin) : [(0, 0)]
           select new PriorConstants(first.A, first.B, second.A, second.B),
    ];

    /// <summary>A smaller shape or rate only adds mass in a gamma's tails, so it has just one corner that matters.</summary>
    private (double A, double B)[] CornersOf(int term, double margin)
    {
        (HyperRule first, HyperRule second) = (Rules[2 * term], Rules[2 * term + 1]);
        if (terms[term].Open(terms[term].Support).IsDirect)
        {
            double spare = first.IsFixed ? 0 : margin * Math.Max(1, first.Upper - first.Lower);
            return [(first.Lower + spare, second.Lower + 1e-12 * (second.Upper - second.Lower))];
        }

        IEnumerable<double> Ends(HyperRule rule) =>
            ((double[])[margin, 1 - margin]).Select(share => rule.Lower + share * (rule.Upper - rule.Lower)).Distinct();
        return [.. from a in Ends(first) from b in Ends(second) select (a, b)];
    }

    private readonly struct OverFirst<F>(HyperRule rule, F f, double tolerance, double floor) : IFunction
        where F : struct, IConstantsFunction
    {
        public double At(double x)
        {
            AtSecond<F> section = new(f, x);
            return rule.Average(ref section, tolerance, floor);
        }
    }

    private struct AtSecond<F>(F f, double second) : IFunction where F : struct, IConstantsFunction
    {
        public double At(double x) => f.At(new(x, second));
    }
}
