using EBayes.Generators.Algebra;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Families;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Derivation.Families;

/// <summary>Derives a family's log terms over the cumulative hazards H of its bases, and then puts in the bases' own log terms.</summary>
/// <remarks>With S = e^−H the family's formula is small and is made stable whatever the base, whose stable forms are kept whole.</remarks>
internal sealed class OverHazards
{
    private readonly Family family;
    private readonly List<Site> sites;
    private readonly Assumptions known;
    private readonly Stabiliser stabiliser;
    private readonly Expr tail;
    private readonly Dictionary<(Expr, bool), Expr> done = [];

    public OverHazards(Family family, Expr body, Basis[] bases)
    {
        this.family = family;
        var calls = body.LifeCalls().GroupBy(call => call.Arguments).ToList();
        sites = [.. calls.Select((same, i) => new Site(i, bases[same.First().Base()], family.Stabiliser.Stabilise(same.Key[0])))];
        known = sites.Aggregate(family.Known, (facts, site) => facts.With(site.H, Interval.Positive));
        stabiliser = new(known);
        tail = body.Substitute(calls.SelectMany((same, i) => same.Select(call => (Call: call, Survival: Exp(-sites[i].H))))
            .ToDictionary(
                Expr (each) => each.Call, each => each.Call.Function == Function.LifeSurvival ? each.Survival : 1 - each.Survival));
    }

    private bool IsSurvival => family.Declaration.Role == Role.Survival;

    public StableLogs Derive()
    {
        Expr plain = family.Singularities.Under(known).Remove(tail).Simplify(known), plainCdf = IsSurvival ? 1 - plain : plain;
        (Expr survival, Expr cdf) = TailDeriver.Both(stabiliser, plain, IsSurvival);
        Expr logSurvival = stabiliser.LogOfStable(survival);
        return new(
            Fill(logSurvival),
            Fill(stabiliser.LogOfStable(cdf)),
            Fill(LogDensity(plainCdf, site => site.LogDensity + site.H)),
            Fill(stabiliser.Settle(LogDensity(plainCdf, site => site.LogHazard) - logSurvival)),
            Quantiles(survival, cdf, plainCdf));
    }

    /// <summary>The chain rule: dH/dx is the base's hazard times the slope of the time at which it is called.</summary>
    private Expr LogDensity(Expr cdf, Func<Site, Expr> logHazard) => stabiliser.LogOfStable(
        Partial(cdf, family.X)
        + sites.Select(site => Partial(cdf, site.H) * Exp(logHazard(site)) * Differentiator.Differentiate(site.Time, family.X)).Total());

    private Expr Partial(Expr formula, Variable variable) => stabiliser.Stabilise(Differentiator.Differentiate(formula, variable).Factor());

    /// <summary>Solves for the one H that depends on x, takes the base's quantile there, and solves for x.</summary>
    private IEnumerable<Expr> Quantiles(Expr survival, Expr cdf, Expr plainCdf)
    {
        Variable time = new("the time"), share = new("the share");
        if (tail.Contains(family.X) || sites.Where(site => site.Time.Contains(family.X)).ToList() is not [var only]
            || only.Basis.Derived.Quantile is not { } ofBasis || Solver.Solve(only.Time, time, family.X, known) is not { } inverse)
        {
            return [];
        }

        // Where S is a sum, solving F = p may be the only way to keep the digits of a small p.
        Assumptions ofShare = known.With(share, Interval.Unit);
        Expr logSurvival = -family.CumulativeHazard;
        Expr[] hazards =
        [
            .. from equation in new (Expr Left, Expr Right)[]
               {
                   (Log(survival), logSurvival), (Log(1 - plainCdf), logSurvival), (cdf, share),
               }
               let solved = Solver.Solve(equation.Left.Simplify(known), equation.Right, only.H, ofShare)
               where solved is not null
               select new Stabiliser(ofShare).Stabilise(solved).Substitute(share, -Apply(Function.ExpM1, logSurvival)),
        ];

        // Where no solution serves both tails, each half of the distribution may have its own.
        // That comes first where the base's quantile has special functions, since no check can then tell which solution would.
        Expr[] halves = hazards is [var upper, .., var lower] ? [Apply(Function.IfNegative, -0.7 - logSurvival, lower, upper)] : [];
        return (ofBasis.IsElementary() ? hazards.Concat(halves) : halves.Concat(hazards))
            .Select(hazard => inverse.Substitute(time, only.Basis.At(Fill(hazard, isRelative: true), ofBasis)));
    }

    /// <summary>Puts in the bases' formulas. A log tail needs its relative accuracy near 0 only inside some functions.</summary>
    private Expr Fill(Expr expr, bool isRelative = false)
    {
        if (done.TryGetValue((expr, isRelative), out Expr? filled))
            return filled;
        bool inside = isRelative
            || expr is not (Sum or Product or Call { Function: Function.Exp or Function.Log1PExp or Function.LogAddExp });
        return done[(expr, isRelative)] = sites.Select(site => site.Meaning(expr, isRelative)).OfType<Expr>().FirstOrDefault()
            ?? (expr is Call { Function: Function.Log } log
                ? family.Stabiliser.LogOfStable(Fill(log.Argument, isRelative: true))
                : Canonical.Rebuild(expr, [.. expr.Operands.Select(operand => Fill(operand, inside))]));
    }

    /// <summary>A base at one time, with variables for its terms there. No C# name has a space.</summary>
    private sealed record Site(int Index, Basis Basis, Expr Time)
    {
        public Variable H { get; } = new(FormattableString.Invariant($"H {Index}"));

        public Variable LogDensity { get; } = new(FormattableString.Invariant($"ln f {Index}"));

        public Variable LogHazard { get; } = new(FormattableString.Invariant($"ln h {Index}"));

        /// <summary>The base's own formula for a part, or null if the part is none of its terms.</summary>
        public Expr? Meaning(Expr part, bool isRelative)
        {
            Tails tails = Basis.Derived.Tails!;
            Expr? own = part switch
            {
                Variable when part == H => -(isRelative ? tails.LogSurvival : tails.Survival.Value),
                Variable when part == LogDensity => Basis.Derived.Density.Value,
                Variable when part == LogHazard => tails.Hazard.Value,
                Call { Function: Function.Log1MExp } call when call.Argument == -H => isRelative ? tails.LogCdf : tails.Cdf.Value,
                Call { Function: Function.ExpM1 } call when call.Argument == -H => -Exp(tails.Cdf.Value),
                _ => null,
            };
            return own is null ? null : Basis.At(Time, own);
        }
    }
}
