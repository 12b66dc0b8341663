using EBayes.Generators.Algebra;

namespace EBayes.Generators.Emit;

/// <summary>Regroups a canonical formula for the machine. The result is for printing, and is no longer canonical.</summary>
/// <remarks>
/// A sign stands outside its product, so that z and −z share their work. Powers become products and square roots. In a loop,
/// the operands that are free of its variable form one group, and a reciprocal is taken once and then multiplied.
/// </remarks>
internal sealed class Lowering
{
    private const int MaxTerms = 5;

    private readonly Variable? varying;
    private readonly HashSet<Expr> varies = [];
    private readonly Dictionary<Expr, Expr> done = [];

    private Lowering(Variable? varying) => this.varying = varying;

    public static Expr Lower(Expr expr, Variable? varying)
    {
        Lowering lowering = new(varying);
        foreach (Expr part in expr.Parts())
            lowering.done[part] = lowering.LowerPart(part);
        return lowering.done[expr];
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

    private Expr LowerPart(Expr part)
    {
        if (part == varying || part.Operands.Any(varies.Contains))
            varies.Add(part);

        return part switch
        {
            Power { Exponent: Constant n } power => Raise(done[power.Base], n.Value),
            Sum sum => Group(sum, sum.Terms, Chain),
            Product product => LowerProduct(product),
            _ => WithOperands(part, [.. part.Operands.Select(operand => done[operand])]),
        };
    }

    private Expr LowerProduct(Product product)
    {
        Expr rest = Group(product, [.. product.WithoutCoefficient().AsFactors()], factors => new Product([.. factors]));
        return product.Coefficient() == 1 ? rest : new Product([product.Coefficient(), rest]);
    }

    /// <summary>Nests a long sum, so that it can be written over several lines.</summary>
    private static Expr Chain(List<Expr> terms) =>
        terms.Count <= MaxTerms ? new Sum([.. terms]) : new Sum([Chain([.. terms.Take(terms.Count / 2)]), Chain([.. terms.Skip(terms.Count / 2)])]);

    private Expr Group(Expr whole, IReadOnlyList<Expr> operands, Func<List<Expr>, Expr> combine)
    {
        List<Expr> steady = [.. operands.Where(operand => !varies.Contains(operand)).Select(operand => done[operand])];
        List<Expr> all = varies.Contains(whole) && steady.Count > 1
            ? [combine(steady), .. operands.Where(varies.Contains).Select(operand => done[operand])]
            : [.. operands.Select(operand => done[operand])];
        return all is [var only] ? only : combine(all);
    }
}
