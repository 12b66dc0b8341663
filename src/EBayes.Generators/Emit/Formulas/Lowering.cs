using EBayes.Generators.Algebra;

namespace EBayes.Generators.Emit.Formulas;

/// <summary>Regroups a canonical formula for the machine. The result is for printing, and is no longer canonical.</summary>
/// <remarks>
/// A sign stands outside its product, so that z and −z share their work. Powers become products and square roots. In a loop,
/// the operands that are free of its variable form one group, and a reciprocal is taken once and then multiplied.
/// </remarks>
internal sealed class Lowering
{
    private const int MaxTerms = 5;

    private readonly Variable? varying;
    private readonly Dictionary<Expr, Expr> done = [];
    private readonly List<Sum> differences = [];

    private Lowering(Variable? varying) => this.varying = varying;

    public static Expr[] Lower(Expr[] results, Variable? varying)
    {
        Lowering lowering = new(varying);
        lowering.differences.AddRange(results.SelectMany(Structure.Parts).OfType<Sum>().Distinct().Where(lowering.IsDifference));
        return [.. results.Select(lowering.Lower)];
    }

    /// <summary>The same operation on other operands, with nested sums and products opened up again but nothing collected.</summary>
    public static Expr WithOperands(Expr expr, Expr[] operands) => expr switch
    {
        Sum => new Sum([.. operands.SelectMany(Structure.AsTerms)]),
        Product => Join([.. operands.SelectMany(Structure.AsFactors)]),
        Power => new Power(operands[0], operands[1]),
        Call call => new Call(call.Function, new(operands)),
        _ => expr,
    };

    private static Expr Join(Expr[] factors)
    {
        double coefficient = factors.OfType<Constant>().Aggregate(1.0, (total, number) => total * number.Value);
        Expr[] rest = [.. factors.Where(factor => factor is not Constant)];
        return coefficient != 1 ? new Product([coefficient, .. rest]) : rest is [var only] ? only : new Product(new(rest));
    }

    private static Expr Raise(Expr basis, double n) => n switch
    {
        1 => basis,
        _ when 2 * n % 1 != 0 || Math.Abs(n) > 1024 => new Power(basis, n),
        -1 or 0.5 => new Power(basis, n),
        < 0 => Raise(n % 1 == 0 ? new Power(basis, -1) : new Power(new Power(basis, 0.5), -1), n % 1 == 0 ? -n : -2 * n),
        _ when n % 1 != 0 => new Product([Raise(basis, n - 0.5), new Power(basis, 0.5)]),
        <= CSharpPrinter.MaxRepeat => new Power(basis, n),
        _ => n % 2 == 0 ? new Power(Raise(basis, n / 2), 2) : new Product([basis, Raise(basis, n - 1)]),
    };

    private static Expr Scale(double coefficient, Expr lowered) => coefficient * lowered.Coefficient() is var total && total == 1
        ? lowered.WithoutCoefficient()
        : new Product([total, lowered.WithoutCoefficient()]);

    /// <summary>Whether a sum is like x − mu: a part that varies, less one that does not, or the other way round.</summary>
    private bool IsDifference(Sum sum) => sum.Terms is [not Constant and var left, var right]
        && left.Coefficient() * right.Coefficient() < 0 && Varies(left) != Varies(right);

    private bool Varies(Expr part) => varying is not null && part.Contains(varying);

    private Expr Lower(Expr part)
    {
        if (done.TryGetValue(part, out Expr? lowered))
            return lowered;

        return done[part] = part switch
        {
            Power { Exponent: Constant { IsInteger: true } n } power when Lower(power.Base) is Product basis && basis.Coefficient() == -1 =>
                Scale(n.Value % 2 == 0 ? 1 : -1, Raise(basis.WithoutCoefficient(), n.Value)),
            Power { Exponent: Constant n } power => Raise(Lower(power.Base), n.Value),
            Sum sum when IsDifference(sum) && sum.Terms.Any(term => Varies(term) && -term is Variable or Call) => Scale(-1, Lower(-sum)),
            Sum sum => Group(Regroup(sum), Chain),
            Product product => LowerProduct(product),
            _ => WithOperands(part, [.. part.Operands.Select(Lower)]),
        };
    }

    private Expr LowerProduct(Product product)
    {
        List<Expr> factors = [.. product.WithoutCoefficient().AsFactors()];
        double coefficient = factors.Aggregate(product.Coefficient(), (total, factor) => total * Lower(factor).Coefficient());
        return Scale(coefficient, Group(factors, lowered => new Product([.. lowered]), Structure.WithoutCoefficient));
    }

    /// <summary>The terms of a sum, with any multiple of a difference that is also used elsewhere as one of them.</summary>
    private List<Expr> Regroup(Sum sum)
    {
        List<Expr> terms = [.. sum.Terms];
        foreach (Sum difference in differences)
        {
            (Expr left, Expr right) = (difference.Terms[0], difference.Terms[1]);
            if (terms.Count > 2 && terms.Find(term => term.WithoutCoefficient() == left.WithoutCoefficient()) is { } like
                && like.Coefficient() / left.Coefficient() is var multiple && terms.Contains(multiple * right))
            {
                Expr whole = multiple is 1 or -1 ? multiple * (Expr)difference : new Product([multiple, difference]);
                terms = [whole, .. terms.Except([like, multiple * right])];
            }
        }

        return terms;
    }

    /// <summary>Nests a long sum, so that it can be written over several lines.</summary>
    private static Expr Chain(List<Expr> terms) =>
        terms.Count <= MaxTerms
            ? new Sum([.. terms])
            : new Sum([Chain([.. terms.Take(terms.Count / 2)]), Chain([.. terms.Skip(terms.Count / 2)])]);

    private Expr Group(List<Expr> operands, Func<List<Expr>, Expr> combine, Func<Expr, Expr>? trim = null)
    {
        ILookup<bool, Expr> byVarying = operands.ToLookup(Varies, operand => trim is null ? Lower(operand) : trim(Lower(operand)));
        List<Expr> all = byVarying[true].Any() && byVarying[false].Count() > 1
            ? [combine([.. byVarying[false]]), .. byVarying[true]]
            : [.. byVarying[false], .. byVarying[true]];
        return all is [var only] ? only : combine(all);
    }
}
